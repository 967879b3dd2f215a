/** `compute`, which is run once for each object. The answer lives no longer than that object does. */
export function cached<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    let answer = known.get(key);
    if (answer === undefined && !known.has(key)) known.set(key, (answer = compute(key)));
    return answer as V;
  };
}
