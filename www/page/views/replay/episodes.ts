import type { RequestFor } from "../../../api/tasks.js";
import { usualModels } from "../../inputs/usual-models.js";
import type { EpisodeName } from "../names.js";

export type ReplayRequest = RequestFor<"replay">;

const TERMS = [1, 2, 5, 10];

/** The US Treasury's par yields for those terms, in basis points, on the last trading day of each year. */
const YEAR_ENDS: Record<number, number[]> = {
  1998: [453, 454, 456, 465],
  1999: [598, 624, 636, 645],
  2000: [532, 511, 499, 512],
  2001: [217, 307, 438, 507],
  2002: [132, 161, 278, 383],
  2003: [126, 184, 325, 427],
  2004: [275, 308, 363, 424],
  2005: [438, 441, 435, 439],
  2006: [500, 482, 470, 471],
  2007: [334, 305, 345, 404],
  2008: [37, 76, 155, 225],
  2009: [47, 114, 269, 385],
  2010: [29, 61, 201, 330],
  2011: [12, 25, 83, 189],
  2012: [16, 25, 72, 178],
  2013: [13, 38, 175, 304],
  2014: [25, 67, 165, 217],
  2015: [65, 106, 176, 227],
  2016: [85, 120, 193, 245],
  2020: [10, 13, 36, 93],
  2021: [39, 73, 126, 152],
  2022: [473, 441, 399, 388],
  2023: [479, 423, 384, 388],
  2024: [416, 425, 438, 458],
};

const { kind: _, ...model } = usualModels.hullWhite;

export const usualTerms = { years: 10, nonCallYears: 2, model };

/** The yields as a year starts. */
export const pointsIn = (year: number) =>
  (YEAR_ENDS[year - 1] ?? []).map((rate, index) => ({
    years: TERMS[index] ?? 0,
    rate: rate / 1e4,
  }));

function episode(first: number, last: number): ReplayRequest {
  const curves = Array.from({ length: last - first + 1 }, (_, index) => ({
    date: `${first + index}-01-01`,
    points: pointsIn(first + index),
  }));
  return { version: 1, task: "replay", curves, issueDate: `${first}-01-01`, ...usualTerms };
}

export const episodes: Record<EpisodeName, ReplayRequest> = {
  falling: episode(2007, 2017),
  rising: episode(2021, 2025),
  winning: episode(1999, 2009),
};
