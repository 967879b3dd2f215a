// Carries what `reflect-metadata` holds for a function over to its wrapper, where that library is loaded.
interface Metadata {
  getOwnMetadataKeys?: (target: object, member?: PropertyKey) => unknown[];
  getOwnMetadata: (key: unknown, target: object, member?: PropertyKey) => unknown;
  defineMetadata: (key: unknown, value: unknown, target: object, member?: PropertyKey) => void;
}

export function copyMetadata(from: object, to: object): void {
  const reflect = Reflect as unknown as Metadata;
  if (!reflect.getOwnMetadataKeys) return;
  // The metadata of a static member is kept under its class.
  for (const member of [undefined, ...Reflect.ownKeys(from)]) {
    for (const key of reflect.getOwnMetadataKeys(from, member)) {
      reflect.defineMetadata(key, reflect.getOwnMetadata(key, from, member), to, member);
    }
  }
}
