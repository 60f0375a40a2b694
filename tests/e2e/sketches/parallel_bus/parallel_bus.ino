// An ST7565 on a parallel bus. It reads the status before and after it turns the display on, and draws stripes.
// On a 6800 bus, PIN_READ is E and PIN_WRITE is R/W.
const bool IS_6800 = false;
const byte PIN_BUS[] = {8, 9, 2, 3, 4, 5, 6, 7};
const byte PIN_READ = A0, PIN_WRITE = A1, PIN_DC = A2, PIN_SELECT = A3, PIN_RESET = A4;

byte receive(byte isData) {
  byte value = 0;
  for (byte pin : PIN_BUS) pinMode(pin, INPUT);
  digitalWrite(PIN_DC, isData);
  digitalWrite(PIN_SELECT, LOW);
  digitalWrite(PIN_READ, IS_6800);
  for (byte bit = 0; bit < 8; bit++) value |= digitalRead(PIN_BUS[bit]) << bit;
  digitalWrite(PIN_READ, !IS_6800);
  digitalWrite(PIN_SELECT, HIGH);
  for (byte pin : PIN_BUS) pinMode(pin, OUTPUT);
  return value;
}

void send(byte isData, byte value) {
  digitalWrite(PIN_DC, isData);
  digitalWrite(PIN_SELECT, LOW);
  for (byte bit = 0; bit < 8; bit++) digitalWrite(PIN_BUS[bit], bitRead(value, bit));
  digitalWrite(PIN_WRITE, LOW);
  if (IS_6800) {
    digitalWrite(PIN_READ, HIGH);
    digitalWrite(PIN_READ, LOW);
  }
  digitalWrite(PIN_WRITE, HIGH);
  digitalWrite(PIN_SELECT, HIGH);
}

void setup() {
  Serial.begin(115200);
  for (byte pin : (byte[]){PIN_READ, PIN_WRITE, PIN_DC, PIN_SELECT}) {
    pinMode(pin, OUTPUT);
    digitalWrite(pin, !IS_6800 || pin != PIN_READ);
  }
  for (byte pin : PIN_BUS) pinMode(pin, OUTPUT);
  pinMode(PIN_RESET, OUTPUT);
  delay(1);
  digitalWrite(PIN_RESET, HIGH);
  delay(1);

  Serial.println(receive(LOW), HEX);
  for (byte command : (byte[]){0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x20, 0x2F, 0x40, 0xAF}) send(LOW, command);
  Serial.println(receive(LOW), HEX);
  for (byte page = 0; page < 8; page++) {
    for (byte command : (byte[]){byte(0xB0 + page), 0x10, 0x00}) send(LOW, command);
    for (byte x = 0; x < 128; x++) send(HIGH, 1 << (x & 7));
  }
}

void loop() {}
