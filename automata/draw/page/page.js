// The controls. Text reaches the document only through textContent.

const byId = id => document.getElementById(id);
const stages = [...document.querySelectorAll("main section")].map(section => new Stage(section));

// The input, its matches, and the step that is shown. Step 0 is before the
// first match. A match has its reads, perhaps a set-back, and its result.
let src, matches, steps, step;

function readInput() {
  const encoder = new TextEncoder(), text = byId("input").value;
  if (!byId("escapes").checked) return encoder.encode(text);
  const named = {n: 10, r: 13, t: 9, "\\": 92};
  return Uint8Array.from(text.split(/\\(x[0-9a-fA-F]{2}|[nrt\\])/).flatMap((part, i) =>
    i % 2 ? named[part] ?? parseInt(part.slice(1), 16) : [...encoder.encode(part)]));
}

// shown returns some of the input, with escapes for what could not be seen.
function shown(start, end) {
  const named = {9: "\\t", 10: "\\n", 13: "\\r"}, hex = n => n.toString(16).padStart(2, "0");
  let text = "";
  for (let pos = start; pos < end;) {
    const {c, end: next} = charAt(src, pos);
    if (c === BAD_BYTE || c < 32 || c >= 127 && (machine.bytes || c === 127)) {
      text += named[c] ?? `\\x${hex(src[pos])}`;
    } else {
      text += String.fromCodePoint(c).replace(/[\p{C}\p{Zl}\p{Zp}]/u, `\\u{${hex(c)}}`);
    }
    pos = next;
  }
  return text;
}

function quoted(start, end) {
  const chars = [...shown(start, end)];
  return `“${chars.slice(0, 40).join("")}${chars.length > 40 ? "…" : ""}”`;
}

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), {textContent: text, className});
}

function tokenise() {
  src = readInput();
  const lexer = new Lexer(src);
  matches = [...lexer.matches()];
  steps = 0;
  let pos = lexer.origin, line = 1, col = 1;
  for (const m of matches) {
    while (pos < m.start) {
      pos = charAt(src, pos).end;
      [line, col] = startsLine(src, pos) ? [line + 1, 1] : [line, col + 1];
    }
    Object.assign(m, {line, col, firstStep: steps + 1});
    steps += m.reads + Number(m.stop > m.end) + 1;
    m.lastStep = steps;
  }
  byId("tokens").replaceChildren();
  byId("step").max = steps;
  go(steps);
}

function showTokens() {
  const body = byId("tokens"), done = matches.filter(m => m.fate === "emit" && m.lastStep <= step);
  const rows = body.rows.length, added = document.createDocumentFragment();
  for (let n = rows; n > done.length; n--) body.lastChild.remove();
  for (const m of done.slice(rows)) {
    const row = added.appendChild(element("tr", "", m.kind === "Invalid" ? "invalid" : ""));
    row.append(...[m.kind, shown(m.start, m.end), m.start, m.end, `${m.line}:${m.col}`].map(cell => element("td", cell)));
  }
  body.append(added);
  reveal(body.lastChild);
}

// showTape shows the input around a match: what it has accepted, what it has
// read beyond that, and the character in hand.
function showTape(start, accepted, pos, end) {
  const context = 60, boundary = at => {
    while (!machine.bytes && (src[at] & 0xc0) === 0x80) at++;
    return Math.min(at, src.length);
  };
  const left = Math.min(boundary(Math.max(start - context / 2, 0)), start);
  const cuts = [...new Set([left, start, accepted, pos, end, boundary(end + context)])].sort((a, b) => a - b);
  byId("tape").replaceChildren(...cuts.slice(1).map((to, i) => {
    const from = cuts[i];
    const kind = from < start ? "done" : from < accepted ? "accepted" : from < pos ? "pending" : "";
    return element("span", shown(from, to), from >= pos && from < end ? `${kind} current` : kind);
  }));
}

function describeRead(read, m, stage, path) {
  const what = read.c === END_OF_INPUT ? "The input ends" : `Read ${quoted(read.pos, read.end)}`;
  let text = path ? `${what} in ${stage.describe(path.from)}` : what;
  if (read.dead) text += ": no move.";
  else text += path ? `: go to ${stage.describe(path.states)}.` : ".";
  if (read.label === REJECT) return `${text} Nothing is accepted so far.`;
  return `${text} Last accepted: ${machine.outcomes[read.label].kind} ${quoted(m.pos, read.accepted)}, up to offset ${read.accepted}.`;
}

function describeResult(m) {
  const token = `${m.kind} ${quoted(m.start, m.end)}`;
  const text = {emit: `Token ${token}${m.error ? `: ${m.error}` : ""}.`, skip: `Skip ${token}.`, more: `Keep ${token} as the beginning of the next token.`}[m.fate];
  if (m.before.mode === m.after.mode && m.before.depth === m.after.depth) return text;
  return `${text} The mode is now ${machine.modes[m.after.mode]}, with ${m.after.depth} saved.`;
}

function go(to) {
  step = Math.max(0, Math.min(to, steps));
  const stage = stages.find(s => !s.section.hidden);
  const m = matches.find(m => m.lastStep >= step) ?? {pos: src.length, reads: 0, firstStep: 1, entry: 1};
  const taken = step - m.firstStep + 1, reads = [];
  for (const read of m.reads ? walk(src, m.pos, m.entry) : []) {
    if (reads.length < taken) reads.push(read);
  }
  // After its reads, a match shows the state that it accepted in.
  const reading = taken <= m.reads, last = reads.at(-1);
  const followed = reading ? reads : reads.filter(r => r.end <= last.accepted && !r.dead);
  const path = stage.figure && stage.follow(m.entry ?? 2 * m.before.mode, followed, src.length);
  let text;
  if (step === 0) {
    text = steps ? "Before the first character." : "Type some input on the left.";
    showTape(m.pos, m.pos, m.pos, m.pos);
  } else if (reading) {
    text = describeRead(last, m, stage, path);
    showTape(m.pos, last.accepted, last.pos, last.end);
  } else if (step < m.lastStep) {
    text = `Set back from offset ${m.stop} to ${m.end}: ${quoted(m.end, m.stop)} will be read again.`;
    showTape(m.pos, m.end, m.stop, m.stop);
  } else {
    text = describeResult(m);
    showTape(m.start, m.kind === "Invalid" ? m.start : m.end, m.end, m.end);
  }
  byId("status").textContent = steps ? `Step ${step} of ${steps}. ${text}` : text;
  if (path) stage.light(path);
  showTokens();
  byId("step").value = step;
  byId("first").disabled = byId("back").disabled = step === 0;
  byId("forward").disabled = byId("last").disabled = step === steps;
}

const moves = {first: () => go(0), back: () => go(step - 1), forward: () => go(step + 1), last: () => go(steps)};
for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", move);
document.addEventListener("keydown", event => {
  const move = {Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.forward, End: moves.last}[event.key];
  if (move && !event.altKey && !event.metaKey && !["input", "step"].includes(event.target.id)) {
    event.preventDefault();
    move();
  }
});
byId("step").addEventListener("input", event => go(Number(event.target.value)));
byId("input").addEventListener("input", tokenise);
byId("escapes").addEventListener("change", tokenise);

const tabs = document.querySelectorAll(".tab");
for (const tab of tabs) {
  tab.addEventListener("click", () => {
    for (const other of tabs) {
      other.setAttribute("aria-pressed", other === tab);
      byId(other.dataset.stage).hidden = other !== tab;
    }
    fitIfLegible();
    go(step);
  });
}

function fit(on) {
  document.body.classList.toggle("fit", byId("fit").checked = on);
}

// A picture that would shrink too far scrolls to the lit state instead.
function fitIfLegible() {
  const section = stages.find(s => !s.section.hidden).section, box = section.querySelector("svg")?.viewBox.baseVal;
  fit(!box || Math.max(box.width / section.clientWidth, box.height / section.clientHeight) < 1.6);
}

byId("fit").addEventListener("change", event => fit(event.target.checked));
fitIfLegible();
tokenise();
