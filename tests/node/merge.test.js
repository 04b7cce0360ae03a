// Two libraries that are edited at random, and trade exports.
import { expect, test } from "vitest";
import { parseArchive, writeArchive } from "../../www/library/archive.ts";
import { Library } from "../../www/library/library.ts";
import { merge } from "../../www/library/merge.ts";
import { Store } from "../../www/library/store.ts";
import { read } from "./support.js";

function emptyLibrary() {
  const items = new Map();
  const storage = {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  return new Library(new Store(() => storage));
}

const modelsOf = (library) => library.contents.value.models;
const textsOf = (library) =>
  modelsOf(library)
    .map(({ text }) => text)
    .sort();
const exportOf = (library) => writeArchive(modelsOf(library), []);
const importInto = (library, file) =>
  merge(library, parseArchive(file).models).map(({ outcome }) => outcome);

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  "trading exports loses no edit and doubles no model (seed %i)",
  (seed) => {
    let state = seed;
    const pick = (items) => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return items[Math.floor((state / 2 ** 32) * items.length)];
    };
    const libraries = [emptyLibrary(), emptyLibrary()];
    const files = [exportOf(libraries[0])];
    const words = [];
    for (let step = 0; step < 120; step += 1) {
      const library = pick(libraries);
      const model = pick(modelsOf(library));
      const act = pick(["add", "edit", "edit", "edit", "export", "import"]);
      const word = `<${step}>`;
      if (act === "export") files.push(exportOf(library));
      else if (act === "import") {
        const file = pick(files);
        importInto(library, file);
        const once = modelsOf(library);
        importInto(library, file);
        expect(modelsOf(library)).toEqual(once);
      } else {
        words.push(word);
        if (act === "edit" && model) library.save(model, model.text + word);
        else library.add({ name: pick(["A", "B"]), text: word });
      }
    }
    const [here, there] = libraries;
    importInto(there, exportOf(here));
    importInto(here, exportOf(there));
    const texts = textsOf(here);
    expect(textsOf(there)).toEqual(texts);
    expect(words.filter((word) => !texts.join().includes(word))).toEqual([]);
    // Edits only append, so a text that starts another is an older version of it.
    const older = texts.filter((text, index) =>
      texts[index + 1]?.startsWith(text),
    );
    expect(older).toEqual([]);
  },
);

test("a model that left in an export of version 1 is known when it comes back under another name", () => {
  const file = read("tests/fixtures/library-1.json");
  const [here, there] = [emptyLibrary(), emptyLibrary()];
  for (const model of JSON.parse(file).models) {
    here.add(model);
    there.add({ name: model.name, text: "# other" });
  }
  importInto(there, file);
  expect(importInto(here, exportOf(there)).sort()).toEqual([
    "added",
    "added",
    "same",
    "same",
  ]);
});
