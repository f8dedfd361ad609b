import assert from "node:assert/strict";
import { test } from "node:test";
import { Run } from "../../../../../roundwise/viewer/static/logic/run.js";
import { timingOf } from "../../../../../roundwise/viewer/static/logic/timing.js";
import { pageData, send } from "./support.js";

const timing = (unit, ...frames) => timingOf(new Run(pageData({ unit, frames: [{}, ...frames] })));
const sorted = (nodes) => [...nodes].sort();
const ends = (messages) => messages.map(({ src, dst }) => `${src}>${dst}`);
/** A frame that delivers, at some time, what another frame sent. */
const delivery = (message, sent, time) => ({ sends: [message], transits: [sent, time] });

test("both kinds of time answer the same questions", () => {
  const names = (one) =>
    [one, one.words, one.defaults, one.diagram].map((part) => Object.keys(part).sort());
  assert.deepEqual(names(timing("round")), names(timing("delivery")));
});

test("by rounds, a message carries only what its sender knew a round before", () => {
  const both = { sends: [send(2, 1), send(1, 0)] };
  const rounds = timing("round", both, both);
  assert.deepEqual(
    [0, 1, 2].map((frame) => sorted(rounds.past(0, frame))),
    [[0], [0, 1], [0, 1, 2]],
  );
});

test("by rounds, the ball counts silent rounds, and the past no lost message", () => {
  const rounds = timing("round", { round: "2", sends: [send(1, 0, { lost: 1 })] });
  assert.deepEqual([sorted(rounds.ball(0, 1)), sorted(rounds.past(0, 1))], [[0, 1, 2], [0]]);
  assert.deepEqual(rounds.caption(1), {
    fold: "after 1 silent round",
    traffic: "1 message · 8 bits · 1 lost",
  });
  assert.deepEqual([ends(rounds.outbox(1, 1)), rounds.inFlight(0)], [["1>0"], null]);
});

test("by deliveries, a sender passes on only what it had heard when it sent", () => {
  const pastIfSentAt = (sent) =>
    sorted(
      timing("delivery", delivery(send(2, 1), 0, 1), delivery(send(1, 0), sent, 2)).past(0, 2),
    );
  assert.deepEqual(pastIfSentAt(0), [0, 1]);
  assert.deepEqual(pastIfSentAt(1), [0, 1, 2]);
});

const deliveries = timing(
  "delivery",
  delivery(send(0, 1), 0, 1.23456),
  delivery(send(1, 2, { lost: 1 }), 1, 2),
  delivery(send(3, 2), 0, null),
);

test("by deliveries, what is lost or never arrives is not heard", () => {
  assert.deepEqual([sorted(deliveries.past(2, 3)), deliveries.ball(2, 3)], [[2], null]);
});

test("a message is in flight from its sending until its delivery", () => {
  assert.deepEqual(
    [0, 1, 2, 3].map((frame) => ends(deliveries.inFlight(frame))),
    [["0>1", "3>2"], ["1>2", "3>2"], ["3>2"], []],
  );
  assert.deepEqual([ends(deliveries.outbox(1, 1)), ends(deliveries.outbox(1, 2))], [["1>2"], []]);
  assert.deepEqual(
    [0, 1, 2, 3].map((frame) => deliveries.caption(frame).traffic),
    [
      "all nodes start · 2 in flight",
      "a → b · time 1.235 · 2 in flight",
      "b → c, lost · time 2 · 1 in flight",
      "none: the run ended with 1 message in flight",
    ],
  );
});

test("the diagram holds the messages that cross its frames, and the times that exist", () => {
  assert.deepEqual(ends(deliveries.diagram.messages([2], () => true)), ["1>2", "3>2"]);
  const axis = deliveries.diagram.axis({ frames: [2, 3], left: 100, right: 300, rem: 10 });
  assert.deepEqual([axis.start(2), axis.end(3)], [150, 250]);
  assert.deepEqual(axis.ticks, [
    { x: 82, text: "time" },
    { x: 150, text: "2" },
  ]);
});
