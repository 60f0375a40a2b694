// An ST7735 on the SPI unit, with its data output on MISO. It reads two registers, and then fills a square.
#include <SPI.h>

const byte PIN_RESET = 8, PIN_DC = 9, PIN_SELECT = 10;

void command(byte opcode) {
  digitalWrite(PIN_SELECT, HIGH);
  digitalWrite(PIN_DC, LOW);
  digitalWrite(PIN_SELECT, LOW);
  SPI.transfer(opcode);
  digitalWrite(PIN_DC, HIGH);
}

void printRegister(byte opcode) {
  command(opcode);
  Serial.println(SPI.transfer(0), HEX);
}

void setup() {
  Serial.begin(115200);
  SPI.begin();
  pinMode(PIN_DC, OUTPUT);
  pinMode(PIN_RESET, OUTPUT);
  delay(1);
  digitalWrite(PIN_RESET, HIGH);
  delay(150);
  SPI.beginTransaction(SPISettings(4000000, MSBFIRST, SPI_MODE0));

  printRegister(0x0A); // power mode
  command(0x11);
  delay(150);
  command(0x3A);
  SPI.transfer(0x05);
  command(0x29);
  printRegister(0x0A);
  printRegister(0x0C); // pixel format
  for (byte opcode : (byte[]){0x2A, 0x2B}) {
    command(opcode);
    SPI.transfer16(10);
    SPI.transfer16(49);
  }
  command(0x2C);
  for (int pixel = 0; pixel < 40 * 40; pixel++) SPI.transfer16(0xF800);
  digitalWrite(PIN_SELECT, HIGH);
}

void loop() {}
