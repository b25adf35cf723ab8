export class Scene {
  constructor(name, manager) {
    this.name = name;
    this.manager = manager;
    this.active = false;
  }

  goTo(name) {
    let scene = this;
    scene.active = false;
    scene = new Scene(name, this.manager);
    scene.active = true;
    this.manager.current = scene;
  }
}
