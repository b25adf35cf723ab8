import assert from 'node:assert';

const NEW_GAME = {
  level: 1,
  player: { hp: 100, inventory: ['torch'] },
};

function startGame() {
  return structuredClone(NEW_GAME);
}

function openChest(save, chest) {
  save.player.inventory.push(chest.item);
  if (chest.trapped) save.player.hp -= 15;
}

const save = startGame();
openChest(save, { item: 'rope', trapped: true });
assert.deepStrictEqual(save.player, { hp: 85, inventory: ['torch', 'rope'] });
assert.deepStrictEqual(startGame().player, { hp: 100, inventory: ['torch'] });
