import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { OnigScanner, OnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, type IOnigLib, type IRawGrammar, Registry, parseRawGrammar } from "vscode-textmate";

interface Manifest {
  contributes: { grammars: { scopeName: string; path: string }[] };
}

/** Each source, and its highlighted pieces as `scope‹text›`, with the scope cut to two parts. */
const SAMPLES: Record<string, [string, string][]> = {
  "source.graphc": [
    ["graph Boot { a -> b }", "keyword.other‹graph› entity.name‹Boot› keyword.operator‹->›"],
    ["node-a, a.set, all_é, éall, 001, weak needs as, desc", "keyword.other‹needs›"],
    ['"node -- \\" \\q"', 'string.quoted‹"node --› constant.character‹\\"› invalid.illegal‹\\q› string.quoted‹"›'],
    ['"open\nnode', 'string.quoted‹"open› keyword.other‹node›'],
    ["(* node\n-com *) all -- set", "comment.block‹(* node -com *)› keyword.other‹all› comment.line‹-- set›"],
    ["edge weak strict; a weak b", "keyword.other‹edge› entity.name‹weak› storage.modifier‹strict›"],
    ["use A as b", "keyword.other‹use› entity.name‹A› keyword.other‹as›"],
    [
      "order by deps(a),\n.cost desc\nx needs desc",
      "keyword.other‹order by› entity.name‹deps› variable.other‹.cost› storage.modifier‹desc› keyword.other‹needs›",
    ],
    ["order by a, -- b\n\nc desc", "keyword.other‹order by› comment.line‹-- b› storage.modifier‹desc›"],
    ["order by a -- b,\nx needs desc", "keyword.other‹order by› comment.line‹-- b,› keyword.other‹needs›"],
    [
      "x: int = -0x1F, y = true, z = 1a",
      "punctuation.separator‹:› support.type‹int› keyword.operator‹=› constant.numeric‹-0x1F› " +
        "keyword.operator‹=› constant.language‹true› keyword.operator‹=›",
    ],
    ["flag A = true; flag -> b", "keyword.other‹flag› entity.name‹A› keyword.operator‹=› constant.language‹true› keyword.operator‹->›"],
    ["if !a { } else if b { } else {", "keyword.control‹if› keyword.operator‹!› keyword.control‹else if› keyword.control‹else›"],
    ["if -> else; if needs x -- {", "keyword.operator‹->› keyword.other‹needs› comment.line‹-- {›"],
    ["edge e optional; x: u8", "keyword.other‹edge› entity.name‹e› storage.modifier‹optional› punctuation.separator‹:› support.type‹u8›"],
    ["tiers by .stage desc", "keyword.other‹tiers by› variable.other‹.stage› storage.modifier‹desc›"],
    ["assert unique(.id)", "keyword.other‹assert› keyword.other‹unique› variable.other‹.id›"],
    [
      "forbid via needs except directly via a except\n  b needs directly\nvia -> except",
      "keyword.other‹forbid› keyword.other‹needs› keyword.other‹directly› keyword.other‹via› keyword.other‹except› " +
        "keyword.other‹needs› keyword.operator‹->›",
    ],
    ["  -com $(A)/node.graph\na -b", "keyword.other‹-com› variable.other‹$(A)› keyword.operator‹-›"],
  ],
  "source.graphc-module": [
    ["a--b.graph -o x-y.h -- note", "keyword.other‹-o› comment.line‹-- note›"],
    ['"-o ${A}" (* -o\n*) -O', 'string.quoted‹"-o› variable.other‹${A}› string.quoted‹"› comment.block‹(* -o *)› keyword.other‹-O›'],
  ],
};

const registry = new Registry({ onigLib: oniguruma(), loadGrammar });

for (const [scopeName, samples] of Object.entries(SAMPLES)) {
  for (const [source, expected] of samples) {
    void test(JSON.stringify(source), async () => {
      assert.equal(await highlight(scopeName, source), expected);
    });
  }
}

async function highlight(scopeName: string, source: string): Promise<string> {
  const grammar = await registry.loadGrammar(scopeName);
  assert.ok(grammar);
  const pieces: { scope: string; text: string }[] = [];
  let state = INITIAL;
  for (const line of source.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { scopes, startIndex, endIndex } of tokens) {
      const scope = (scopes.at(-1) ?? "").split(".", 2).join(".");
      const text = line.slice(startIndex, endIndex);
      const last = pieces.at(-1);
      if (last?.scope === scope) {
        last.text += startIndex === 0 ? ` ${text}` : text;
      } else {
        pieces.push({ scope, text });
      }
    }
  }
  return pieces
    .filter(({ scope, text }) => !/^(source|meta)\./.test(scope) && text.trim())
    .map(({ scope, text }) => `${scope}‹${text.trim()}›`)
    .join(" ");
}

function loadGrammar(scopeName: string): Promise<IRawGrammar | undefined> {
  const manifest = JSON.parse(readFileSync("package.json", "utf8")) as Manifest;
  const path = manifest.contributes.grammars.find((grammar) => grammar.scopeName === scopeName)?.path;
  return Promise.resolve(path ? parseRawGrammar(readFileSync(path, "utf8"), path) : undefined);
}

async function oniguruma(): Promise<IOnigLib> {
  await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  return {
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  };
}
