import assert from 'node:assert';

const initialState = { question: 0, score: 0, finished: false };
const solutions = ['b', 'a', 'c'];

let state = initialState; // the bug

function answer(choice) {
  if (state.finished) return;
  if (choice === solutions[state.question]) state.score += 10; // the bug
  state.question++; // the bug
  state.finished = state.question === solutions.length; // the bug
}

function restart() {
  state = { ...initialState };
}

answer('b');
answer('a');
restart();
assert.strictEqual(state.score, 20);
assert.strictEqual(state.question, 2);
