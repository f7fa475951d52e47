/** PLT's pseudo-random generators: L'Ecuyer's MRG32k3a, whose six words of state a program can save and restore. */
import type { Value } from "../../data/index.ts";
import { wrongType } from "../../records/violation.ts";

const firstModulus = 4294967087;
const secondModulus = 4294944443;

export class RandomGenerator {
  constructor(public words: number[]) {}

  toString(): string {
    return "#<pseudo-random-generator>";
  }
}

export function isRandomGenerator(value: Value): value is RandomGenerator {
  return value instanceof RandomGenerator;
}

function reduced(x: number, modulus: number): number {
  const rest = x - Math.trunc(x / modulus) * modulus;
  return rest < 0 ? rest + modulus : rest;
}

function nextDraw({ words }: RandomGenerator): number {
  const first = reduced(1403580 * words[1] - 810728 * words[2], firstModulus);
  const second = reduced(527612 * words[3] - 1370589 * words[5], secondModulus);
  words[2] = words[1];
  words[1] = words[0];
  words[0] = first;
  words[5] = words[4];
  words[4] = words[3];
  words[3] = second;
  return first < second ? first - second + firstModulus : first - second;
}

export function drawReal(generator: RandomGenerator): number {
  return (nextDraw(generator) + 1) * (1 / (firstModulus + 1));
}

export function drawInteger(limit: Value, generator: RandomGenerator): number {
  if (typeof limit !== "number" || limit < 1 || limit > firstModulus) {
    wrongType("random", `an exact integer from 1 to ${firstModulus}`, limit);
  }
  const share = Math.floor(firstModulus / limit);
  for (;;) {
    const draw = nextDraw(generator);
    if (draw < share * limit) return Math.floor(draw / share);
  }
}

/**
 * Stirs each half of the seed into a fixed state with a multiply-with-carry generator. The constants make a seed give
 * the sequence that it gives in Racket.
 */
export function seededWords(seed: Value): number[] {
  if (typeof seed !== "number" || seed < 0 || seed > 0x7fffffff) {
    wrongType("random-seed", "an exact integer from 0 to 2147483647", seed);
  }
  const words = [1062452522, 2961816100, 342112271, 2854655037, 3321940838, 3542344109];
  for (let carry of [seed & 0xffff, seed >>> 16]) {
    const nextHalf = (): number => {
      const half = carry & 0xffff;
      carry = 30903 * half + (carry >>> 16);
      return half;
    };
    words.forEach((word, index) => {
      // The first word of each three is kept from zero.
      const least = index % 3 === 0 ? 1 : 0;
      const range = (index < 3 ? firstModulus : secondModulus) - least;
      const stirred = (nextHalf() * 0x10000 + nextHalf()) % range;
      words[index] = least + (((word + stirred) >>> 0) % range);
    });
  }
  return words;
}

export function unpredictableGenerator(): RandomGenerator {
  return new RandomGenerator(seededWords(Math.floor(Math.random() * 0x80000000)));
}

const initialGenerators: RandomGenerator[] = [];

export function initialGenerator(): RandomGenerator {
  return (initialGenerators[0] ??= unpredictableGenerator());
}

export function generatorWords(who: string, vector: Value[]): number[] {
  const isHalf = (half: Value[], modulus: number): boolean =>
    half.every((word) => typeof word === "number" && word >= 0 && word < modulus) && half.some((word) => word !== 0);
  const isState =
    vector.length === 6 && isHalf(vector.slice(0, 3), firstModulus) && isHalf(vector.slice(3), secondModulus);
  return isState ? (vector.slice() as number[]) : wrongType(who, "the state of a pseudo-random generator", vector);
}
