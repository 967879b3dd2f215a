const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** With a `version`, the variant must be that of RFC 9562 too. */
export const isUuid = (text: string, version?: number): boolean =>
  UUID.test(text) && (!version || (text[14] === String(version) && '89abAB'.includes(text[19]!)));
