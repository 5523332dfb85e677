// Prints the tokens that acorn's parser takes from the files of npm, a line of JSON
// for each. The arguments are npm's folder, how many files to take one of, and texts to add.
const acorn = require("acorn");
const fs = require("fs");
const path = require("path");

const kinds = {
  name: "IDENT", privateId: "PRIVATE", num: "NUMBER", string: "STRING", regexp: "REGEX",
  template: "TEMPLATE", invalidTemplate: "TEMPLATE",
};

function tokensOf(text, sourceType) {
  const tokens = [];
  let [unit, byte] = [0, 0];
  const offset = (to) => (byte += Buffer.byteLength(text.slice(unit, (unit = to))));
  const add = (Kind, start, end) => start < end && tokens.push({ Kind, Start: offset(start), End: offset(end) });
  acorn.parse(text, {
    ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true,
    onComment: (_, __, start, end) => add(text[start] === "#" ? "HASHBANG" : "COMMENT", start, end),
    onToken: ({ type, start, end }) => {
      // The parser turns a keyword after a dot into a name.
      const word = text.slice(start, end);
      const isKeyword = type !== acorn.tokTypes.template && Object.hasOwn(acorn.keywordTypes, word);
      add(isKeyword ? word.toUpperCase() : kinds[type.label] ?? (type.keyword ? "IDENT" : "punctuator"), start, end);
    },
  });
  return tokens;
}

function show(Name, Text) {
  let Refused;
  for (const sourceType of ["module", "script"]) {
    try {
      return console.log(JSON.stringify({ Name, Text, Tokens: tokensOf(Text, sourceType) }));
    } catch (e) {
      if (!(e instanceof SyntaxError)) throw e;
      Refused = e.message;
    }
  }
  console.log(JSON.stringify({ Name, Refused }));
}

const [root, every, ...texts] = process.argv.slice(2);
fs.readdirSync(root, { recursive: true })
  .map((name) => path.join(root, name))
  .filter((file) => /\.[cm]?js$/.test(file) && fs.statSync(file).isFile())
  .sort()
  .forEach((file, i) => i % every === 0 && show(file, fs.readFileSync(file, "utf8")));
texts.forEach((text) => show(JSON.stringify(text), text));
