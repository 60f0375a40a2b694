import {
  AVRADC,
  AVRClock,
  AVREEPROM,
  AVRTimer,
  type AVRTimerConfig,
  AVRUSART,
  AVRWatchdog,
  adcConfig,
  type CPU,
  type EEPROMMemoryBackend,
  eepromConfig,
  timer0Config,
  timer1Config,
  timer2Config,
  watchdogConfig,
} from "avr8js";
import type { Board } from "./boards.js";
import type { Processor, SerialPort } from "./processors.js";

export interface SerialListener {
  onByte(byte: number): void;
  /** A serial port has taken over one of its pins. */
  onPin(pin: number): void;
}

/** The address of TCCRnA of each timer that has 16 bits. */
const wideTimers: Readonly<Record<number, number>> = { 1: 0x80, 3: 0x90, 4: 0xa0, 5: 0x120 };

/** Attaches the parts of avr8js that Arduino's functions wait for. None of them moves a pin. */
export function attachPeripherals(
  cpu: CPU,
  board: Board,
  eeprom: EEPROMMemoryBackend,
  serial: SerialListener,
): void {
  const { processor, clock } = board;
  const { vectors } = processor;
  for (const index of processor.timers.keys()) new AVRTimer(cpu, timerConfig(processor, index));
  for (const port of processor.serialPorts) attachSerialPort(cpu, port, clock, serial);
  new AVRADC(cpu, { ...adcConfig, adcInterrupt: vectors.adc });
  new AVREEPROM(cpu, eeprom, { ...eepromConfig, eepromReadyInterrupt: vectors.eeprom });
  new AVRWatchdog(cpu, { ...watchdogConfig, watchdogInterrupt: vectors.watchdog }, new AVRClock(cpu, clock));
}

function timerConfig({ timers, compareUnits }: Processor, index: number): AVRTimerConfig {
  const [first, base] = [timers[index] ?? 0, wideTimers[index]];
  const vectors = { compAInterrupt: first, compBInterrupt: first + 2, ovfInterrupt: first + 4 };
  if (base === undefined) return { ...(index === 0 ? timer0Config : timer2Config), ...vectors };
  return {
    ...timer1Config,
    ...vectors,
    ovfInterrupt: first + 2 * compareUnits,
    TIFR: timer0Config.TIFR + index,
    TIMSK: timer0Config.TIMSK + index,
    TCCRA: base,
    TCCRB: base + 1,
    TCCRC: base + 2,
    TCNT: base + 4,
    ICR: base + 6,
    OCRA: base + 8,
    OCRB: base + 10,
  };
}

function attachSerialPort(cpu: CPU, port: SerialPort, clock: number, listener: SerialListener): void {
  const { registers, vector } = port;
  const config = {
    rxCompleteInterrupt: vector,
    dataRegisterEmptyInterrupt: vector + 2,
    txCompleteInterrupt: vector + 4,
    UCSRA: registers,
    UCSRB: registers + 1,
    UCSRC: registers + 2,
    UBRRL: registers + 4,
    UBRRH: registers + 5,
    UDR: registers + 6,
  };
  const usart = new AVRUSART(cpu, config, clock);
  usart.onByteTransmit = listener.onByte;
  usart.onConfigurationChange = () => {
    if (usart.rxEnable) listener.onPin(port.rx);
    if (usart.txEnable) listener.onPin(port.tx);
  };
}
