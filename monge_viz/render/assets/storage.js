// The browser's storage, which a browser may refuse.

/**
 * Read or write the browser's storage. Without any, as in some private windows, nothing is kept.
 * @template T
 * @param {(storage: Storage) => T} use
 * @returns {?T}
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
