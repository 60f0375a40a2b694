/* A PCF8811 on the TWI port at 400 kHz. */
#include <avr/io.h>
#include <util/delay.h>
#include <util/twi.h>

#include "mono.h"
#include "pcf8811.h"

#define RESET _BV(PB0)
#define BANKS (PCF8811_HEIGHT / 8)

/* The control byte says what the rest of a transfer is. */
#define CONTROL_COMMANDS 0x00
#define CONTROL_DATA 0x40

#define COMMANDS(...) commands((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static inline void step(uint8_t bits) {
  TWCR = _BV(TWINT) | _BV(TWEN) | bits;
  loop_until_bit_is_set(TWCR, TWINT);
}

static inline void write(uint8_t byte) {
  TWDR = byte;
  step(0);
}

static void stop(void) {
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
  loop_until_bit_is_clear(TWCR, TWSTO);
}

/* Tries again until the chip acknowledges its address. */
static void start(uint8_t control) {
  for (;;) {
    step(_BV(TWSTA));
    write(PCF8811_I2C_ADDRESS << 1 | TW_WRITE);
    if (TW_STATUS == TW_MT_SLA_ACK) break;
    stop();
  }
  write(control);
}

static void commands(const uint8_t *bytes, uint8_t count) {
  start(CONTROL_COMMANDS);
  while (count--) write(*bytes++);
  stop();
}

int main(void) {
  DDRB = RESET;
  TWBR = (F_CPU / 400000 - 16) / 2;
  _delay_us(10);
  PORTB |= RESET;
  _delay_ms(1);

  COMMANDS(PCF8811_SET_MULTIPLIER_BYTES(PCF8811_MULTIPLIER_AS_4X),
           PCF8811_SET_VOLTAGE_BYTES(150),
           PCF8811_EXIT_POWER_SAVE_BYTES,
           PCF8811_SET_OSCILLATOR_BYTES(1),
           PCF8811_SET_GENERATOR_BYTES(PCF8811_GENERATOR_AS_ON));
  _delay_ms(5);
  COMMANDS(PCF8811_SET_DISPLAY_ON_BYTES(1));

  for (uint8_t frame = 0;; frame++) {
    for (uint8_t bank = 0; bank < BANKS; bank++) {
      COMMANDS(PCF8811_SET_BANK_BYTES(bank), PCF8811_SET_COLUMN_HIGH_BYTES(0), PCF8811_SET_COLUMN_LOW_BYTES(0));
      start(CONTROL_DATA);
      for (uint8_t x = 0; x < PCF8811_WIDTH; x++) write(column_byte(x, bank, frame, PCF8811_WIDTH, BANKS));
      stop();
    }
    GPIOR0 = frame; /* The benchmarks count writes to this register as frames. */
  }
}
