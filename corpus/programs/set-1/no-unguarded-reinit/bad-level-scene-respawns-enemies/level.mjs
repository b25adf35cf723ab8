export class Level {
  constructor(name) {
    this.name = name;
    this.entities = [];
  }

  create() {
    this.entities.push({ type: 'player', x: 0 });
    for (const x of [40, 80]) {
      this.entities.push({ type: 'slime', x });
    }
  }

  count(type) {
    return this.entities.filter((entity) => entity.type === type).length;
  }
}
