function Widget(id) {
  var visible = false;
  this.id = id;

  return { // the bug
    id: id,
    show: function () { visible = true; },
    hide: function () { visible = false; },
    isVisible: function () { return visible; },
  };
}

module.exports = Widget;
