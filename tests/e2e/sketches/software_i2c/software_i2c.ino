// An SSD1306 on two ordinary pins, which are pulled low or let go. It counts the bytes that get no acknowledge.
const byte PIN_SDA = 2, PIN_SCL = 3;
int refused;

void set(byte pin, bool high) { pinMode(pin, high ? INPUT : OUTPUT); }

bool clockBit(bool high) {
  set(PIN_SDA, high);
  set(PIN_SCL, true);
  bool seen = digitalRead(PIN_SDA);
  set(PIN_SCL, false);
  return seen;
}

void put(byte value) {
  for (byte mask = 0x80; mask; mask >>= 1) clockBit(value & mask);
  refused += clockBit(true);
}

void start(byte control) {
  set(PIN_SDA, false);
  set(PIN_SCL, false);
  put(0x3C << 1);
  put(control);
}

void stop() {
  set(PIN_SDA, false);
  set(PIN_SCL, true);
  set(PIN_SDA, true);
}

void setup() {
  Serial.begin(115200);
  const byte commands[] = {0x8D, 0x14, 0xA1, 0xC8, 0x20, 0x00, 0x21, 0, 127, 0x22, 0, 7, 0xAF};
  start(0x00);
  for (byte value : commands) put(value);
  stop();
  start(0x40);
  for (int i = 0; i < 1024; i++) put(i);
  stop();
  Serial.print(refused);
  Serial.println(" refused");
}

void loop() {}
