import { Level } from './level.mjs';

export class SceneManager {
  #scenes = new Map();

  getScene(name) {
    if (!this.#scenes.has(name)) this.#scenes.set(name, new Level(name));
    this.#scenes.get(name).create(); // the bug
    return this.#scenes.get(name);
  }
}
