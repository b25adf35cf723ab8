exports.registerCommands = function (bot) {
  bot.on('message', (text) => {
    if (text === '/ping') bot.send('pong');
    if (text === '/help') bot.send('Commands: /ping, /help');
  });
};
