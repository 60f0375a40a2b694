// An SH1106 on Wire. It gives up without an acknowledge, reads the status, and then draws without pause.
#include <Wire.h>

const byte ADDRESS = 0x3C;

void commands(byte first, byte second) {
  Wire.beginTransmission(ADDRESS);
  Wire.write(0x00);
  Wire.write(first);
  Wire.write(second);
  if (Wire.endTransmission() == 0) return;
  Serial.println("No display");
  for (;;) {}
}

void printStatus() {
  Wire.requestFrom(ADDRESS, (byte)1);
  Serial.print("off ");
  Serial.println(bitRead(Wire.read(), 6));
}

void setup() {
  Serial.begin(115200);
  Wire.begin();
  Wire.setClock(400000);
  delay(100);
  commands(0xAD, 0x8B);
  commands(0xA1, 0xC8);
  printStatus();
  commands(0xA6, 0xAF);
  printStatus();
}

void loop() {
  for (byte page = 0; page < 8; page++) {
    commands(0x81, 0x80);
    commands(0xB0 + page, 0x40);
    commands(0x02, 0x10);
    for (byte x = 0; x < 128; x += 16) {
      Wire.beginTransmission(ADDRESS);
      Wire.write(0x40);
      for (byte i = 0; i < 16; i++) Wire.write(x + i);
      Wire.endTransmission();
    }
  }
}
