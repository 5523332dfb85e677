// A Stage follows a match through one automaton, and lights its picture and table.
class Stage {
  constructor(section) {
    this.section = section;
    this.figure = machine.figures[section.id]; // missing if it is too big
    this.leaving = this.figure?.names.map(() => []);
    this.figure?.edges.forEach((edge, index) => this.leaving[edge.from].push({...edge, index}));
  }

  // follow returns the states that the reads end in, the states before the
  // last read, and the edges that it took.
  follow(entry, reads, length) {
    const {starts} = this.figure;
    let from = [], now = this.close([starts[entry] ?? starts[0]], [], false);
    for (const read of reads) {
      from = now.states;
      const taken = from.flatMap(s => this.leaving[s]).filter(e => inSet(e.set, read.c));
      now = this.close(taken.map(e => e.to), taken, read.end === length);
    }
    return {from, ...now};
  }

  close(seeds, edges, atEnd) {
    const states = new Set(seeds);
    for (const s of states) {
      for (const e of this.leaving[s].filter(e => e.epsilon || e.atEnd && atEnd)) {
        states.add(e.to);
        edges.push(e);
      }
    }
    return {states: [...states].sort((a, b) => a - b), edges};
  }

  describe(states) {
    const names = states.map(s => this.figure.names[s]);
    if (names.length === 1) return `state ${names[0]}`;
    return `states {${names.slice(0, 12).join(", ")}${names.length > 12 ? ", …" : ""}}`;
  }

  light({states, edges}) {
    const {section} = this, rows = section.querySelector("tbody")?.rows;
    section.querySelectorAll(".lit").forEach(e => e.classList.remove("lit"));
    const part = (kind, index) => section.querySelector(`.${kind}[data-index~="${index}"]`);
    const nodes = states.map(s => part("node", s)), lines = states.map(s => rows[s]);
    for (const e of [...nodes, ...lines, ...edges.map(e => part("edge", e.index))]) e?.classList.add("lit");
    reveal(nodes[0]);
    reveal(lines[0]);
  }
}

// reveal scrolls the box that holds an element, but not the page, until it shows.
function reveal(element) {
  const box = element?.closest(".scroll");
  if (!box) return;
  const inner = element.getBoundingClientRect(), outer = box.getBoundingClientRect(), margin = 30;
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  }
  if (inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right)) {
    box.scrollLeft += inner.left - outer.left - outer.width / 2;
  }
}
