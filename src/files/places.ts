import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isWithin } from '../system/paths.js';
import { repositoryRoot } from './repository.js';

/** The folder need not exist. */
function realFolder(folder: string): string {
  try {
    return realpathSync(folder);
  } catch {
    return dirname(folder) === folder ? folder : join(realFolder(dirname(folder)), basename(folder));
  }
}

/**
 * A file's place is the path by which its project knows it, through whichever links it was named. Its config and its
 * suppressions go by that. It is the real path, except that a link which leads out of the project stays as it is.
 */
export class Places {
  /** The real working folder. */
  readonly cwd: string;
  /** The root of its repository, or itself if there is none. */
  readonly top: string;
  private readonly byFolder = new Map<string, string>();

  constructor(cwd: string) {
    this.cwd = realFolder(cwd);
    this.top = repositoryRoot(this.cwd) ?? this.cwd;
  }

  /** A link to a file is a file of its own, as it is to git. */
  ofFile(path: string): string {
    return join(this.ofFolder(dirname(path)), basename(path));
  }

  ofFolder(folder: string): string {
    let place = this.byFolder.get(folder);
    if (place === undefined) {
      place = realFolder(folder);
      if (place !== folder && !isWithin(this.top, place) && dirname(folder) !== folder) {
        const link = this.ofFile(folder);
        if (isWithin(this.top, link)) place = link;
      }
      this.byFolder.set(folder, place);
    }
    return place;
  }
}
