import assert from "node:assert/strict";
import { test } from "node:test";
import { CRASH, OUTPUT, Run } from "../../../../../roundwise/viewer/static/logic/run.js";
import { NOTE, pageData, send } from "./support.js";

const runOf = (options) => new Run(pageData(options));

test("seeking back undoes changes, also two of one value in one frame", () => {
  const run = runOf({
    frames: [
      { changes: [0, NOTE, 0] },
      { changes: [0, NOTE, 1, 0, NOTE, 2] },
      { changes: [1, NOTE, 1] },
    ],
  });
  const at = (frame) => {
    run.seek(frame);
    return [...run.state[NOTE].slice(0, 2)];
  };
  assert.deepEqual([2, 0, 1, 2, 1].map(at), [
    [2, 1],
    [0, -1],
    [2, -1],
    [2, 1],
    [2, -1],
  ]);
});

test("silent rounds are counted exactly, and show the frame before them", () => {
  const late = 2n ** 60n + 1n;
  const run = runOf({ frames: [{}, {}, { round: String(late) }] });
  assert.deepEqual(
    run.frames.map((frame) => frame.skipped),
    [0n, 0n, late - 2n],
  );
  assert.deepEqual(
    [0n, late - 1n, late, late + 9n].map((r) => run.frameOfRound(r)),
    [0, 1, 2, 2],
  );
});

test("a violation shows once its last node decides, or else at the end", () => {
  const run = runOf({
    frames: [{ changes: [0, OUTPUT, 1] }, { changes: [2, CRASH, 1, 1, OUTPUT, 2] }, {}],
    violations: [{ nodes: [0, 1] }, { nodes: [0, 3] }, { nodes: [] }],
  });
  assert.deepEqual(
    [0, 1, 2].map((frame) => run.violationsAt(frame).length),
    [0, 1, 3],
  );
  assert.deepEqual([...run.crashedAt], [-1, -1, 1, -1]);
  assert.deepEqual(
    [0, 1, 2].map((v) => run.finalOutput(v)),
    [1, 2, -1],
  );
});

test("a half edge holds while its note does, and then gives way to the output", () => {
  const [noted, decided] = [
    [1, 0, 0, 2],
    [1, 2, 0, -1],
  ];
  const frames = [{}, { changes: [1, NOTE, 2] }, { changes: [1, OUTPUT, 1] }];
  const run = runOf({ frames, halfEdges: [noted, decided], edgesKey: NOTE });
  const at = (frame) => {
    run.seek(frame);
    return run.halfEdges();
  };
  assert.deepEqual([0, 1, 2].map(at), [[], [noted], [decided]]);
});

test("messages are read by their ends, and lead to a node's next activity", () => {
  const run = runOf({
    frames: [{}, { sends: [send(0, 1), send(2, 1, { lost: 1 })] }, {}, { changes: [2, OUTPUT, 1] }],
  });
  assert.deepEqual(
    run.messagesOf(1, (src) => src === 2),
    [{ frame: 1, sent: 1, src: 2, dst: 1, bits: 8, text: "hello", kind: 0, lost: true }],
  );
  assert.deepEqual(
    [run.nextActivity(2, 1, 1), run.nextActivity(2, 3, -1), run.nextActivity(0, 1, 1)],
    [3, 1, null],
  );
});

test("phases are joined to a depth of nesting", () => {
  const run = runOf({ frames: ["", "I/a", "I/b", "II", "I/b"].map((phase) => ({ phase })) });
  const spans = (depth) => run.phaseSpans(depth).map((span) => Object.values(span).join(" "));
  assert.deepEqual(spans(1), ["I 1 2", "II 3 3", "I 4 4"]);
  assert.deepEqual(spans(2), ["I/a 1 1", "I/b 2 2", "II 3 3", "I/b 4 4"]);
});
