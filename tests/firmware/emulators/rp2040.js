// Runs a flash image on rp2040js, and reports its pins to the rig. The rig's link.rs has the
// protocol.
//
//     node rp2040.js IMAGE MILLISECONDS

import { readFileSync, readSync, writeSync } from 'node:fs';
import { ConsoleLogger, LogLevel, RP2040 } from 'rp2040js';

const VECTOR_TABLE = 0x10000100;
const GPIO_IN = 0x004;
const RECORD_LEN = 16;
const [PINS, SAMPLE, END] = [0, 1, 2];

/** The GP number of each of the rig's lines: DB0-DB7, C/D, /WR, /RD, /CE, /RESET, DIR, marker. */
const WIRING = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 25];

/** A read sees a pin as it was this many cycles earlier. */
const SYNCHRONISER_CYCLES = 2;

const [image, milliseconds] = process.argv.slice(2);
const chip = new RP2040();
const { core, clock, sio } = chip;
const pins = WIRING.map((number) => chip.gpio[number]);

const outbox = Buffer.alloc(4096 * RECORD_LEN);
let used = 0;
let [outputs, levels] = [0, 0];

/**
 * @param {number} kind
 * @param {number} nanos
 */
function report(kind, nanos) {
  outbox.writeDoubleLE(nanos, used);
  outbox.writeUInt16LE(outputs, used + 8);
  outbox.writeUInt16LE(levels, used + 10);
  outbox.writeUInt32LE(kind, used + 12);
  used += RECORD_LEN;
  if (kind !== PINS || used === outbox.length) {
    for (let sent = 0; sent < used; ) sent += writeSync(1, outbox, sent, used - sent);
    used = 0;
  }
}

pins.forEach((pin, line) =>
  pin.addListener(() => {
    const bit = 1 << line;
    outputs = pin.outputEnable ? outputs | bit : outputs & ~bit;
    levels = pin.outputValue ? levels | bit : levels & ~bit;
    report(PINS, clock.nanos);
  }),
);

const answer = Buffer.alloc(1);
const readSio = sio.readUint32.bind(sio);
sio.readUint32 = (/** @type {number} */ offset) => {
  if (offset === GPIO_IN) {
    report(SAMPLE, clock.nanos - (SYNCHRONISER_CYCLES * 1e9) / chip.clkSys);
    if (readSync(0, answer) === 0) process.exit(0);
    for (let bit = 0; bit < 8; bit++) pins[bit].setInputValue(((answer[0] >> bit) & 1) === 1);
  }
  return readSio(offset);
};

// Standard output belongs to the rig, and an error means that the run is worthless.
chip.logger = new ConsoleLogger(LogLevel.Error, true);
chip.onBreak = () => {
  throw new Error(`the firmware panicked or hit a breakpoint at ${core.PC.toString(16)}`);
};

// There is no boot ROM, so start where the second-stage loader would hand over.
chip.flash.set(readFileSync(image));
core.VTOR = VECTOR_TABLE;
core.SP = chip.readUint32(VECTOR_TABLE);
core.PC = chip.readUint32(VECTOR_TABLE + 4) & ~1;

const deadline = Number(milliseconds) * 1e6;
while (clock.nanos < deadline && !core.waiting) {
  clock.tick((core.executeInstruction() * 1e9) / chip.clkSys);
}
report(END, clock.nanos);
