const Bot = require('./bot.cjs');
const { registerCommands } = require('./commands.cjs');

let bot = null;

function getBot() {
  if (!bot) {
    bot = new Bot();
  }
  registerCommands(bot); // the bug
  return bot;
}

exports.handler = (update) => {
  const current = getBot();
  current.emit('message', update.text);
  return current.sent.splice(0);
};
