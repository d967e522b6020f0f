/**
 * A webpack loader that gives Univer an empty hyphenation dictionary for each language. The real
 * ones weigh 5 MB, and a cell is never hyphenated.
 */
module.exports = (source) =>
  source.replace(/\(\) => import\("\.\/[\w-]+\.js"\)/g, 'async () => ["", "{}"]');
