/** Traditional characters that occur in headers and units, each followed by its simplified form. */
const PAIRS =
  '優优級级單单時时間间醫医數数庫库資资稱称機机構构號号編编車车輛辆緯纬經经輕轻癥症護护師师員员務务隊队診诊確确計计' +
  '總总預预現现開开結结餘余儲储備备產产種种類类項项設设參参費费運运價价額额區区縣县鎮镇鄉乡點点離离裡里鐘钟週周' +
  '請请崗岗職职報报統统據据註注說说況况狀状態态發发領领購购訂订貨货規规裝装個个隻只張张雙双萬万億亿圓元長长標标準准' +
  '園园傳传療疗衛卫轉转載载電电話话聯联絡络係系繫系權权動动調调對对軍军達达內内徑径擴扩佔占實实際际應应緊紧嚴严極极' +
  '過过來来從从後后當当條条體体積积損损劑剂藥药採采陽阳陰阴紅红黃黄綠绿藍蓝無无暫暂為为與与於于屬属層层別别組组' +
  '團团處处場场臺台倉仓鏡镜試试檢检測测險险終终寫写錄录記记戶户齡龄歲岁續续滿满違违罰罚擔担負负責责補补給给幣币';

const SIMPLIFIED = new Map(Array.from({ length: PAIRS.length / 2 }, (_, at) => [PAIRS[2 * at], PAIRS[2 * at + 1]]));
const TRADITIONAL = new RegExp(`[${[...SIMPLIFIED.keys()].join('')}]`, 'g');

export const simplified = (text: string): string => text.replace(TRADITIONAL, (one) => SIMPLIFIED.get(one) ?? one);
