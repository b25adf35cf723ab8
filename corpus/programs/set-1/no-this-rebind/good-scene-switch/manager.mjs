import { Scene } from './scene.mjs';

export class SceneManager {
  constructor(first) {
    this.current = new Scene(first, this);
    this.current.active = true;
  }
}
