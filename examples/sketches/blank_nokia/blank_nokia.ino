// Shows "HELLO" in a frame on a Nokia 5110 display (PCD8544), with no library.
//
// This sketch has one mistake on purpose, and its screen stays blank. To find it, run:
//   lcdkit run blank_nokia.ino

const byte PIN_CLOCK = 7;   // CLK
const byte PIN_DATA = 6;    // DIN
const byte PIN_DC = 5;      // DC: low for a command, high for pixels
const byte PIN_SELECT = 4;  // CE
const byte PIN_RESET = 3;   // RST

// The screen has 6 rows of 84 bytes. Each byte is a column of 8 pixels, with bit 0 at the top.
const byte WIDTH = 84;
const byte ROWS = 6;

// Five columns make a letter, and the sixth is the gap after it.
const byte TEXT[] = {
  0x7F, 0x08, 0x08, 0x08, 0x7F, 0x00,  // H
  0x7F, 0x49, 0x49, 0x49, 0x41, 0x00,  // E
  0x7F, 0x40, 0x40, 0x40, 0x40, 0x00,  // L
  0x7F, 0x40, 0x40, 0x40, 0x40, 0x00,  // L
  0x3E, 0x41, 0x41, 0x41, 0x3E, 0x00,  // O
};

void send(byte dc, byte value) {
  digitalWrite(PIN_DC, dc);
  digitalWrite(PIN_SELECT, LOW);
  shiftOut(PIN_DATA, PIN_CLOCK, MSBFIRST, value);
  digitalWrite(PIN_SELECT, HIGH);
}

void startDisplay() {
  digitalWrite(PIN_RESET, LOW);
  delay(1);
  digitalWrite(PIN_RESET, HIGH);

  send(LOW, 0x21);  // wake up, and use the extended instruction set
  send(LOW, 0xBC);  // contrast
  send(LOW, 0x04);  // temperature coefficient
  send(LOW, 0x14);  // bias
  send(LOW, 0x0C);  // normal display
}

// A frame around the screen, and the text at twice its size in the middle.
bool isDark(int x, int y) {
  if (x == 0 || x == WIDTH - 1 || y == 0 || y == 8 * ROWS - 1) return true;
  if (x < 13 || x >= 73 || y < 17 || y >= 31) return false;
  return bitRead(TEXT[(x - 13) / 2], (y - 17) / 2);
}

// After a reset, the display starts at its top left corner and steps on by itself.
void draw() {
  for (byte row = 0; row < ROWS; row++) {
    for (byte x = 0; x < WIDTH; x++) {
      byte column = 0;
      for (byte y = 0; y < 8; y++) bitWrite(column, y, isDark(x, 8 * row + y));
      send(HIGH, column);
    }
  }
}

void setup() {
  Serial.begin(9600);
  digitalWrite(PIN_SELECT, HIGH);
  pinMode(PIN_SELECT, OUTPUT);
  pinMode(PIN_CLOCK, OUTPUT);
  pinMode(PIN_DATA, OUTPUT);
  pinMode(PIN_DC, OUTPUT);
  pinMode(PIN_RESET, OUTPUT);
  startDisplay();
  draw();
  Serial.println("The text is drawn.");
}

void loop() {}
