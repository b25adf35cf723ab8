class SharedDoc {
  constructor(id) {
    this.id = id;
    this.editors = [];
  }

  connect(editor) {
    this.editors.push(editor);
    editor.on('edit', (change) => {
      for (const other of this.editors) {
        if (other !== editor) other.emit('remote', change);
      }
    });
  }
}

module.exports = SharedDoc;
