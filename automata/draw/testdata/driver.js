// Uses each page as a person would, through its controls, and writes what it
// showed into this document. The test sets `jobs`.
async function drive({page, inputs, stage}) {
  const frame = document.body.appendChild(document.createElement("iframe"));
  frame.style.display = "none"; // laying the page out at every step would take most of the time
  await new Promise(resolve => Object.assign(frame, {onload: resolve, srcdoc: page}));
  const doc = frame.contentDocument, byId = id => doc.getElementById(id);
  const errors = [];
  frame.contentWindow.onerror = message => errors.push(message);
  const texts = (root, selector) => [...root.querySelectorAll(selector)].map(e => e.textContent);
  const view = () => ({
    states: texts(byId(stage), "tr.lit td:nth-child(2)").join(","),
    nodes: texts(byId(stage), ".node.lit text:first-of-type").join(","),
    edges: byId(stage).querySelectorAll(".edge.lit").length,
    tokens: byId("tokens").rows.length,
    status: byId("status").textContent,
  });
  const elements = () => doc.querySelectorAll("script, img, b").length;

  doc.querySelector(`.tab[data-stage="${stage}"]`).click();
  const runs = inputs.map(({text, escapes, steps}) => {
    byId("escapes").checked = escapes;
    byId("input").value = text;
    byId("input").dispatchEvent(new Event("input"));
    const run = {tokens: [...byId("tokens").rows].map(row => texts(row, "td")), forward: [], back: [], elements: elements()};
    if (steps) {
      byId("first").click();
      for (; !byId("forward").disabled; run.forward.push(view())) byId("forward").click();
      for (; !byId("back").disabled; byId("back").click()) run.back.unshift(view());
    }
    return run;
  });
  const result = {runs, errors, title: texts(doc, "h1")[0], actions: byId("actions") !== null};
  frame.remove();
  return result;
}

(async () => {
  const results = [];
  for (const job of jobs) results.push(await drive(job).catch(e => ({errors: [String(e)]})));
  const json = new TextEncoder().encode(JSON.stringify(results));
  document.body.textContent = `RESULT:${Array.from(json, b => b.toString(16).padStart(2, "0")).join("")}:END`;
})();
