// The lane beneath the notes, which shows their velocities or the course of one controller.

import type { Message } from "../compiler/protocol";
import { BEND, CONTROL, PRESSURE } from "../music/midi";
import type { Music } from "../music/music";
import { t } from "../words";
import { type Geometry, KEYBOARD } from "./geometry";
import type { Pen } from "./pen";

/** A lane is one of these, or a controller's number, or a kind of message. */
export const NO_LANE = -2;
export const VELOCITY = -1;

const PADDING = 4; // pixels
/** They only select or qualify something else. */
const NOT_WORTH_SHOWING = [0, 32, 38, 98, 99, 100, 101, 120, 121, 123];

function laneOf({ bytes: [status = 0, first = 0] }: Message): number {
  const kind = status & 0xf0;
  if (kind === CONTROL) return NOT_WORTH_SHOWING.includes(first) ? NO_LANE : first;
  return kind === BEND || kind === PRESSURE ? kind : NO_LANE;
}

function levelOf({ bytes: [status = 0, first = 0, second = 0] }: Message): number {
  return (status & 0xf0) === PRESSURE ? first : second;
}

/** Those that there is something to show in, and `chosen` in any case. */
export function lanesOf(music: Music, chosen: number): number[] {
  return [...new Set([NO_LANE, VELOCITY, chosen, ...music.messages.map(laneOf)])].sort(
    (a, b) => a - b,
  );
}

export function laneName(lane: number): string {
  const names: Record<number, string> = {
    [NO_LANE]: t("No lane"),
    [VELOCITY]: t("Velocity"),
    [BEND]: t("Pitch bend"),
    [PRESSURE]: t("Pressure"),
    1: t("Modulation"),
    6: t("Data entry"),
    7: t("Volume"),
    10: t("Pan"),
    11: t("Expression"),
    64: t("Damper pedal"),
    91: t("Reverb"),
    93: t("Chorus"),
  };
  return names[lane] ?? t("Controller {number}", { number: lane });
}

/** The `selected` part is drawn boldly, over the others that are `audible`. */
export function paintLane(
  pen: Pen,
  at: Geometry,
  lane: number,
  audible: boolean[],
  selected: number,
) {
  if (lane === NO_LANE) return;
  const { context } = pen;
  const { music } = at;
  const floor = at.height - PADDING;
  const y = (value: number) => floor - ((floor - at.laneTop - PADDING) * value) / 127;
  pen.fill("line", 0, at.laneTop, at.width, 1);
  pen.write("dim", lane === BEND ? "+" : "127", KEYBOARD - 26, at.laneTop + 9);
  pen.write("dim", lane === BEND ? "−" : "0", KEYBOARD - (lane === BEND ? 26 : 13), at.height - 7);

  const notes = lane === VELOCITY ? music.notesBetween(at.firstTick, at.lastTick) : [];
  const messages = lane === VELOCITY ? [] : music.messages.filter((each) => laneOf(each) === lane);
  const parts = [...music.parts.entries()].filter(([part]) => audible[part] || part === selected);
  parts.sort(([a], [b]) => Number(a === selected) - Number(b === selected));
  for (const [part, { colour, track }] of parts) {
    const globalAlpha = part === selected ? 1 : 0.25;
    Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth: 1.5, globalAlpha });
    for (const note of notes) {
      if (note.part !== part || note.tick < at.firstTick) continue;
      const [x, top] = [at.x(note.tick), y(note.velocity)];
      context.fillRect(x, top, 1.5, at.height - top);
      context.fillRect(x, top, 4, 2);
    }
    const points = messages.filter((message) => message.track === track);
    context.beginPath();
    points.forEach((message, n) => {
      const [from, to] = [message.tick, points[n + 1]?.tick ?? music.timeline.end];
      if (to < at.firstTick || from > at.lastTick) return;
      context.lineTo(Math.max(KEYBOARD, at.x(from)), y(levelOf(message)));
      context.lineTo(Math.min(at.width, at.x(to)), y(levelOf(message)));
    });
    context.stroke();
  }
  context.globalAlpha = 1;
}
