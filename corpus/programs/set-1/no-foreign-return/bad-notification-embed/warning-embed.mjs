import { EmbedBuilder } from './embed-builder.mjs';

export class WarningEmbed extends EmbedBuilder {
  constructor(title) {
    super();
    return new EmbedBuilder().setTitle(title).setColor(0xffcc00); // the bug
  }

  setReason(reason) {
    this.data.description = `Reason: ${reason}`;
    return this;
  }
}
