module.exports = [
  { name: 'build', summary: 'Compile the site' },
  { name: 'clean', summary: 'Remove build output' },
];
