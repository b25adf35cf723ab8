const MARK = '// reported';
const BUG_OR_REPAIR = /«([^¦]*)¦([^»]*)»/g;

/** A function constructor has no class body, so it gets each member by an assignment. */
function asAssignment(member, { name }) {
  const [head, isStatic, isAsync = '', key] = /^(static )?(async )?(\w+)/.exec(member);
  const target = `${name}${isStatic ? '' : '.prototype'}.${key}`;
  const rest = member.slice(head.length);
  if (rest.startsWith('(')) return `${target} = ${isAsync}function ${rest};`;
  return rest === ';' ? `${target} = undefined;` : target + rest;
}

/**
 * Gives the host's file with the spelling in it, the line to be reported, and the added pieces.
 * With `repaired`, the same code is added without the bug.
 */
export function insert(spelling, host, { repaired = false } = {}) {
  const { members, ...parts } = spelling.write(host);
  parts.members = members?.map((member) => (host.isClass ? member : asAssignment(member, host))).join('\n');
  const pieces = Object.entries(host.places)
    .filter(([place]) => parts[place])
    .map(([place, offset]) => ({ place, offset, code: parts[place].replace(BUG_OR_REPAIR, repaired ? '$2' : '$1') }))
    .sort((a, b) => a.offset - b.offset);

  let text = '';
  let copied = 0;
  const markedLines = [];
  for (const { offset, code } of pieces) {
    text += `${host.text.slice(copied, offset)}\n`;
    if (code.includes(MARK)) markedLines.push((text + code.slice(0, code.indexOf(MARK))).split('\n').length);
    text += `${code}\n`;
    copied = offset;
  }
  if (markedLines.length !== 1) throw new Error(`"${spelling.name}" must mark one line with "${MARK}"`);
  return { text: text + host.text.slice(copied), line: markedLines[0], pieces };
}
