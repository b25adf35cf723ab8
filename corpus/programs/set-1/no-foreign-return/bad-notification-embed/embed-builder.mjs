export class EmbedBuilder {
  data = {};

  setTitle(title) {
    this.data.title = title;
    return this;
  }

  setColor(color) {
    this.data.color = color;
    return this;
  }
}
