// Importing `typescript` as ESM makes Node scan all of it for named exports, which doubles its load time.
import ts = require('typescript');
export = ts;
