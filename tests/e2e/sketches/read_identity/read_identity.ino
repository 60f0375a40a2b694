// A PCF8833 on 9-bit serial. It reads the maker's code on the data pin, and then draws small squares without pause.
const byte PIN_RESET = 8, PIN_SELECT = 9, PIN_DATA = 11, PIN_CLOCK = 13;

void send(byte isData, byte value) {
  digitalWrite(PIN_DATA, isData);
  digitalWrite(PIN_CLOCK, HIGH);
  digitalWrite(PIN_CLOCK, LOW);
  shiftOut(PIN_DATA, PIN_CLOCK, MSBFIRST, value);
}

void setRange(byte command, byte first) {
  send(LOW, command);
  send(HIGH, first);
  send(HIGH, first + 1);
}

void setup() {
  Serial.begin(115200);
  digitalWrite(PIN_SELECT, HIGH);
  for (byte pin : (byte[]){PIN_RESET, PIN_SELECT, PIN_DATA, PIN_CLOCK}) pinMode(pin, OUTPUT);
  delay(1);
  digitalWrite(PIN_RESET, HIGH);
  delay(10);

  digitalWrite(PIN_SELECT, LOW);
  send(LOW, 0xDA);
  pinMode(PIN_DATA, INPUT);
  byte maker = shiftIn(PIN_DATA, PIN_CLOCK, MSBFIRST);
  digitalWrite(PIN_SELECT, HIGH);
  pinMode(PIN_DATA, OUTPUT);
  Serial.print("Maker ");
  Serial.println(maker, HEX);

  digitalWrite(PIN_SELECT, LOW);
  for (byte command : (byte[]){0x11, 0x03, 0x29, 0x3A}) send(LOW, command);
  send(HIGH, 0x03);
}

void loop() {
  for (byte corner = 0; corner < 130; corner += 2) {
    setRange(0x2A, corner);
    setRange(0x2B, corner);
    send(LOW, 0x2C);
    for (byte i = 0; i < 6; i++) send(HIGH, 0xF0);
  }
}
