// What stock lists call things, whichever planner reads them.

const wordsIn = (text: string): string[] => text.split(',');

/** Words that the name of a medical supply often holds. */
export const SUPPLY_WORDS = wordsIn(
  '口罩,N95,防护服,隔离衣,手术衣,护目镜,面屏,面罩,手套,鞋套,靴套,帽,氧气,消毒,酒精,试剂,拭子,呼吸机,监护仪,疫苗,' +
    'mask,cover,respirator,gown,coverall,apron,goggle,shield,visor,glove,oxygen,sanitiser,sanitizer,swab,ventilator,vaccine',
);

/** Headers of what is left on the shelf, as a ledger has them beside what came and went. */
export const ON_HAND = wordsIn(
  'Stock on hand,Quantity on hand,Quantity in stock,In stock,Stock level,Stock quantity,Balance,Closing balance,' +
    'Ending balance,Closing stock,Remaining,Available,SOH,现有库存,当前库存,现存量,存量,结存,结存数量,结余,结余数量,' +
    '剩余,剩余数量,余量,期末库存,期末结存,期末数量,实存数量',
);
