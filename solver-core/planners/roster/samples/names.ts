import type { Language } from '../../../tables/declare.ts';
import { numbered } from '../../../tables/names.ts';

const SURNAMES = [...'王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗郑梁谢'];
const GIVEN_NAMES = ['子涵', '敏', '浩然', '婷', '思远', '静怡', '磊', '雨桐', '嘉宁', '洁', '明轩', '若琳', '晨'];

/** An invented name that no other position has: "Doctor 07" in English. */
export const personNamed = (language: Language, noun: string, number: number, position = number): string =>
  language === 'zh'
    ? SURNAMES[position % SURNAMES.length] + GIVEN_NAMES[position % GIVEN_NAMES.length]
    : numbered(noun, number);
