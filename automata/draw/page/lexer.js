// The lexer: what package automata's interpreter does, over the same minimal
// DFA. The tests compare the two step by step. Offsets are in bytes.

const DEAD = -1, REJECT = 0, VARIES = -1;
const END_OF_INPUT = -1, BAD_BYTE = -2;
const INVALID = {kind: "Invalid"}, WHITE_SPACE = {kind: "white space", skip: true};

function inSet(index, c) {
  const ends = machine.sets[index];
  let lo = 0, hi = ends.length / 2;
  while (lo < hi) {
    const mid = (lo + hi) >> 1;
    if (c < ends[2 * mid]) hi = mid;
    else if (c > ends[2 * mid + 1]) lo = mid + 1;
    else return true;
  }
  return false;
}

function delta(dfa, state, c) {
  return dfa.arcs[state].find(([set]) => inSet(set, c))?.[1] ?? DEAD;
}

const strictDecoder = new TextDecoder("utf-8", {fatal: true, ignoreBOM: true});

// charAt returns the character at pos and where it ends.
function charAt(src, pos) {
  if (pos >= src.length) return {c: END_OF_INPUT, end: pos};
  const lead = src[pos];
  if (lead < 0x80 || machine.bytes) return {c: lead, end: pos + 1};
  const end = pos + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
  try {
    return {c: strictDecoder.decode(src.subarray(pos, end)).codePointAt(0), end};
  } catch {
    return {c: BAD_BYTE, end: pos + 1};
  }
}

// startsLine reports whether a line end stops just before pos. None does inside "\r\n".
function startsLine(src, pos) {
  let start = pos - 1;
  while (!machine.bytes && start > pos - 3 && start > 0 && (src[start] & 0xc0) === 0x80) start--;
  const {c, end} = charAt(src, start);
  return end === pos && inSet(machine.lineEnds, c) && !(c === 13 && src[pos] === 10);
}

// walk yields each character that a match tries, with the longest match so far.
// The last one leads to the dead state.
function* walk(src, pos, entry) {
  const dfa = machine.chars;
  let label = REJECT, accepted = pos;
  for (let state = dfa.starts[entry]; state !== DEAD;) {
    const {c, end} = charAt(src, pos);
    state = delta(dfa, state, c);
    const here = state === DEAD ? REJECT : (end === src.length ? dfa.acceptAtEnd : dfa.accept)[state];
    if (here !== REJECT) [label, accepted] = [here, end];
    yield {c, pos, end, dead: state === DEAD, label, accepted};
    pos = end;
  }
}

// headLength returns how many bytes of a match come before its trailing context.
function headLength({headLen, tailLen, head, tail}, match, atEnd) {
  if (headLen !== VARIES) return headLen;
  if (tailLen !== VARIES) return match.length - tailLen;
  const isHead = [];
  for (let i = 0, s = head.starts[0]; i < match.length && s !== DEAD; i++) {
    s = delta(head, s, match[i]);
    isHead[i + 1] = s !== DEAD && head.accept[s] !== REJECT;
  }
  let i = match.length;
  for (let s = tail.starts[Number(atEnd)]; !isHead[i] || tail.accept[s] === REJECT;) {
    s = delta(tail, s, match[--i]);
  }
  return i;
}

// moved returns the modes after an outcome's moves, and whether all were
// possible. Modes are a linked stack, so that every match can keep its own.
function moved(modes, outcome) {
  for (const {op, mode} of outcome.moves ?? []) {
    if (op === "begin") modes = {...modes, mode};
    else if (op === "push") modes = {mode, saved: modes, depth: modes.depth + 1};
    else if (modes.depth === 0) return {modes, ok: false};
    else modes = modes.saved;
  }
  return {modes, ok: true};
}

class Lexer {
  constructor(src) {
    this.src = src;
    const bom = machine.passBOM && src[0] === 0xef && src[1] === 0xbb && src[2] === 0xbf;
    this.origin = this.start = this.pos = bom ? 3 : 0;
    this.modes = {mode: 0, depth: 0};
    this.stalls = 0;
  }

  // matches yields every match: where its reads began and stopped, and what came of it.
  *matches() {
    while (this.pos < this.src.length) yield this.next();
    for (;;) {
      const {mode, depth} = this.modes, label = machine.atEOF[mode];
      if (label === REJECT) {
        if (depth > 0 || this.start < this.pos) yield this.finish(INVALID, this.pos);
        return;
      }
      if (this.stalled(machine.outcomes[label], this.pos)) return;
      yield this.finish(machine.outcomes[label], this.pos);
      if (this.modes.mode === mode && this.modes.depth === depth) return;
    }
  }

  next() {
    const {src, pos} = this;
    if (machine.stuck && this.afterSpace() > pos) {
      this.stalls = 0;
      return this.finish(WHITE_SPACE, this.afterSpace());
    }
    const entry = 2 * this.modes.mode + Number(pos === this.origin || startsLine(src, pos));
    let reads = 0, last;
    for (last of walk(src, pos, entry)) reads++;
    let outcome = INVALID, end = charAt(src, pos).end;
    if (machine.stuck && last.accepted < last.pos) {
      end = last.end;
    } else if (last.label !== REJECT) {
      const winner = machine.outcomes[last.label], tokenEnd = this.tokenEnd(winner, last.accepted);
      if (!this.stalled(winner, tokenEnd)) [outcome, end] = [winner, tokenEnd];
    }
    if (end > pos) this.stalls = 0;
    return {...this.finish(outcome, end), entry, reads, stop: last.pos};
  }

  afterSpace() {
    let end = this.pos;
    while (this.src[end] === 32 || this.src[end] >= 9 && this.src[end] <= 13) end++;
    return end;
  }

  tokenEnd({trail, keep, back}, end) {
    const {src, pos} = this;
    if (trail) end = pos + headLength(trail, src.subarray(pos, end), end === src.length);
    if (keep === undefined && !back) return end;
    const ends = [pos];
    while (ends.at(-1) < end) ends.push(charAt(src, ends.at(-1)).end);
    const count = ends.length - 1;
    return ends[back ? Math.max(count - back, 0) : Math.min(keep, count)];
  }

  // stalled counts a match that consumes nothing, and reports if it is one too many.
  stalled(outcome, end) {
    if (end > this.pos || moved(this.modes, outcome).modes.depth < this.modes.depth) return false;
    return this.stalls++ === machine.maxStall;
  }

  finish(outcome, end) {
    const {pos, start, modes: before} = this, {modes, ok} = moved(before, outcome);
    if (!ok) outcome = INVALID;
    const fate = outcome.more && pos < this.src.length ? "more" : outcome.skip ? "skip" : "emit";
    [this.modes, this.pos] = [modes, end];
    if (fate !== "more") this.start = end;
    return {pos, reads: 0, stop: pos, before, after: modes, fate, kind: outcome.kind, error: outcome.error, start, end};
  }
}
