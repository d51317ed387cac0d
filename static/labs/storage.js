// Unsaved cells in the browser's storage: an item for each, so that two tabs never overwrite each other's.

// path: { text, the version and layout it was typed over, texts sent without an answer, and a clash or refusal }
export const unsaved = new Map();

export function storeEntry(store, path, entry) {
  try {
    if (entry) localStorage.setItem(`${store}:${path}`, JSON.stringify(entry));
    else localStorage.removeItem(`${store}:${path}`);
  } catch {
    // Storage is full or forbidden; the warning on leaving the page still stands.
  }
}

export function storedEntries(store) {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(`${store}:`));
    return keys.map((key) => [key.slice(store.length + 1), JSON.parse(localStorage.getItem(key))]);
  } catch {
    return [];
  }
}
