// Made-up people, things and files, for "write, then read". Nothing here knows how the readers decide.
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { workbook } from './workbooks.js';

export class Dice {
  constructor(seed) {
    this.generator = xoroshiro128plus(seed);
    for (let i = 0; i < 8; i++) this.generator.next();
  }

  /** From `least` to `most`. */
  int(least, most) {
    return least + ((this.generator.next() >>> 4) % (most - least + 1));
  }

  percent(chance) {
    return this.int(1, 100) <= chance;
  }

  pick(list) {
    return list[this.int(0, list.length - 1)];
  }

  shuffled(list) {
    const result = [...list];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.int(0, i);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }

  some(list, count) {
    return this.shuffled(list).slice(0, count);
  }
}

export const listOf = (text) => text.split(/\s*\|\s*/);

/** Many are also words: Max, Mark, Suma, Guest, Child, House, Page. */
const CULTURES = [
  [
    'Ivy|Max|Mark|Grace|Will|Ben|April|June|Chris|Hope|Art|Rose|Oliver|James|Mary Ann|Jo|Guy|Miles',
    'Guest|Child|House|Page|Bennett|Williams|Young|Mean|Price|Reed Jnr.|O’Neil|Smith-Jones|Day|Weeks|Player|Long|King|Best',
  ],
  [
    'José|María del Carmen|Inés|Nuño|Lucía|João|Sofía|Ángel|Pilar|Raúl|Conceição|Iñaki|Ximena|Thiago|Paz|Rocío',
    'Núñez|de la Fuente|García López|dos Santos|Ibáñez|Peña|Araújo|del Río|Ortiz|Vázquez|Muñoz|Simões|Soto|Cruz|León|Rey',
  ],
  [
    'Suma|Soma|Anil|Priya|Kiran|Ravi|Meera|Arjun|Lakshmi|Nil|Farah|Imran|Deepa|Vijay|Noor|Tariq',
    'K|Rao|Iyer|Singh|Patel|bin Yusuf|al-Hassan|Nair|Das|Khan|Reddy|Menon|Bose|Gill|Shah|Jain',
  ],
  [
    'Søren|Åsa|Zoë|Jürgen|Łukasz|Šárka|Maël|Björn|Femke|Çağla|Eero|Þóra|Anouk|Pål|Dóra|Jiří',
    'van der Berg|Müller|Øster|Kowalczyk|Dvořák|Lefèvre|von Arx|Yılmaz|Mäkinen|Nagy|de Wit|Weiß|Lindqvist|Novák|Roux|Holm',
  ],
  [
    'Chidi|Amara|Kwame|Ngozi|Thabo|Zola|Na|Minh|Wei|Yuki|Ji-woo|Aroha|Sione|Linh|Abebe|Kofi',
    'Okafor|Mensah|Dlamini|Nguyễn|Li|Sato|Kim|No|Tuilagi|Ngata|Bekele|Oh|Tran|Wu|Adeyemi|Banda',
  ],
  [
    'Ольга|Пётр|Анна|Иван|Мария|Олег|Дарья|Юрий|Вера|Глеб|Нина|Лев|Зоя|Егор|Яна|Марк',
    'Орлова|Ким|Шевченко|Белых|Волков|Мороз|Бондарь|Зайцев|Коваль|Лебедь|Гусев|Ткач|Попов|Швец|Соколов|Руденко',
  ],
  [
    '美玲|大文|さくら|太郎|秀英|민준|서연|志明|陽菜|小龍|지우|健一|雅婷|俊傑|結衣|하은',
    '陳|林|佐藤|鈴木|王|김|이|張|高橋|李|박|田中|黃|吳|伊藤|최',
  ],
  [
    'محمد|فاطمة|ليلى|عمر|נועה|דוד|سارة|يوسف|תמר|خالد|مريم|אורי|هدى|علي|רות|زينب',
    'حداد|الخطيب|منصور|כהן|לוי|صالح|ناصر|פרץ|عباس|سعيد|מזרחי|حمدان|يونس|ביטון|شاهين|درويش',
  ],
].map((lists) => lists.map(listOf));

/** No two share a first or a last name. */
export function people(dice, count) {
  const cultures = dice.percent(50) ? dice.some(CULTURES, 2) : CULTURES.slice(0, 5);
  const [firsts, lasts] = [0, 1].map((part) =>
    dice.some(
      cultures.flatMap((culture) => culture[part]),
      count,
    ),
  );
  return firsts.map((first, i) => ({ first, last: lasts[i], full: `${first} ${lasts[i]}` }));
}

export const THINGS = [
  [
    'Item',
    'Tent|Stove|Rope|Table|First aid kit|Spare tent pegs|Staff|Map 1:25000|Water 5 l|Date|Notes|Pot|Lamp|Chair|Axe|Tarp',
  ],
  [
    'Title',
    'Alien|Total Recall|Apollo 13|Mean Girls|Up|Alien: Covenant|The Count|Boys|Room 237|Brazil|Heat|Class Action|Her|1917|Jaws|Set It Off',
  ],
  [
    'Service',
    'nginx|redis:7|postgres:16|api|worker|cron|media|auth|web-1|web-2|queue|cache|search|mail|sum|proxy',
  ],
  ['Gene', 'BRCA1|TP53|EGFR|MYC|KRAS|MAX|SET|PTEN|ALK|RB1|APC|ATM|CDK4|NF1|VHL|RET'],
  [
    'Task',
    'Wash the dishes|Take out the bins|Mow the lawn before noon|Count the chairs|Sweep|Buy milk and bread|Call the plumber about taps|Dust|Feed the cat|Iron|Water the plants|Fix gate|Sort post|Cook|Pack|Lock up',
  ],
].map(([heading, names]) => ({ heading, names: listOf(names) }));

/** Rows of cells as a file of a random kind. An empty row is a gap. */
export function fileOf(dice, rows, { sheet = 'Sheet1', others = {} } = {}) {
  const width = Math.max(...rows.map(({ length }) => length));
  if (Object.keys(others).length > 0 || dice.percent(25)) {
    const own = { [sheet]: rows };
    return {
      name: 'a.xlsx',
      bytes: workbook({ ...others, ...own }),
      shown: JSON.stringify({ ...others, ...own }),
    };
  }
  const delimiter = width === 1 ? ',' : dice.pick([',', ',', ';', '\t']);
  const isPadded = dice.percent(70);
  const quotesAll = dice.percent(10);
  const quoted = (cell) => (quotesAll || /[",;\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const lines = rows.map((cells) =>
    Array.from({ length: isPadded ? width : cells.length }, (_, i) => quoted(String(cells[i] ?? ''))).join(
      delimiter,
    ),
  );
  const text =
    (dice.percent(20) ? '\ufeff' : '') + lines.join(dice.pick(['\n', '\r\n'])) + dice.pick(['\n', '']);
  return { name: delimiter === '\t' ? 'a.tsv' : 'a.csv', bytes: new TextEncoder().encode(text), shown: text };
}
