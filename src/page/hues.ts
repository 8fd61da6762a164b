const HUES = [215, 25, 150, 285, 345, 185, 48, 255, 100];

/** The style that gives a group's card, or a block, its colour. */
export const hueOf = (group: number): { '--hue': number } => ({ '--hue': HUES[group % HUES.length] });
