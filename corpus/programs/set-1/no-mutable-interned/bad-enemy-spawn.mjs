import assert from 'node:assert';

const ENEMY_TYPES = {
  slime: { hp: 10, attack: 1 },
  troll: { hp: 40, attack: 6 },
};

let nextId = 1;

function spawn(kind, x, y) {
  return { id: nextId++, kind, x, y, stats: ENEMY_TYPES[kind] }; // the bug
}

function hit(enemy, damage) {
  enemy.stats.hp = Math.max(0, enemy.stats.hp - damage); // the bug
}

const isAlive = (enemy) => enemy.stats.hp > 0;

const wave = [spawn('slime', 1, 1), spawn('slime', 8, 2), spawn('troll', 4, 4)];
hit(wave[0], 10);
assert.deepStrictEqual(wave.map(isAlive), [false, false, true]);
assert.strictEqual(isAlive(spawn('slime', 0, 0)), false);
