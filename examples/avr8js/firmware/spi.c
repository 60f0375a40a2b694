/* A PCF8813 on the hardware SPI port at 8 MHz: MOSI on PB3, SCK on PB5. */
#include <avr/io.h>
#include <util/delay.h>

#include "mono.h"
#include "pcf8813.h"

#define RESET _BV(PB0)
#define DATA_COMMAND _BV(PB1)
#define SELECT _BV(PB2)
#define BANKS 8

#define COMMANDS(...) commands((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static inline void shift(uint8_t byte) {
  SPDR = byte;
  loop_until_bit_is_set(SPSR, SPIF);
}

static void commands(const uint8_t *bytes, uint8_t count) {
  PORTB &= ~DATA_COMMAND;
  while (count--) shift(*bytes++);
  PORTB |= DATA_COMMAND;
}

int main(void) {
  PORTB = SELECT;
  DDRB = RESET | DATA_COMMAND | SELECT | _BV(PB3) | _BV(PB5);
  SPCR = _BV(SPE) | _BV(MSTR);
  SPSR = _BV(SPI2X);
  _delay_us(10);
  PORTB |= RESET;
  _delay_ms(1);

  PORTB &= ~SELECT;
  COMMANDS(PCF8813_SET_FUNCTION_BYTES(0, 0, 0, 0, PCF8813_PAGE_AS_EXTENDED),
           PCF8813_SET_MULTIPLIER_BYTES(PCF8813_MULTIPLIER_AS_4X),
           PCF8813_SET_BIAS_BYTES(PCF8813_BIAS_AS_1_9),
           PCF8813_SET_VOLTAGE_BYTES(100),
           PCF8813_SET_FUNCTION_BYTES(0, 0, 0, 0, PCF8813_PAGE_AS_BASIC),
           PCF8813_SET_CONFIGURATION_BYTES(0, 0),
           PCF8813_SET_DISPLAY_MODE_BYTES(PCF8813_DISPLAY_MODE_AS_NORMAL));
  PORTB |= SELECT;

  for (uint8_t frame = 0;; frame++) {
    PORTB &= ~SELECT;
    COMMANDS(PCF8813_SET_BANK_BYTES(0), PCF8813_SET_COLUMN_BYTES(0));
    for (uint8_t bank = 0; bank < BANKS; bank++) {
      for (uint8_t x = 0; x < PCF8813_WIDTH; x++) shift(column_byte(x, bank, frame, PCF8813_WIDTH, BANKS));
    }
    PORTB |= SELECT;
    GPIOR0 = frame; /* The benchmarks count writes to this register as frames. */
  }
}
