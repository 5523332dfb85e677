import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Reads lines of a class name and an input in hex, and prints the tokens as
 * "kind start end", in bytes of UTF-8, then a bar and each token's "line:column".
 * The token named Tn must be the number n.
 */
public abstract class Harness {
  static final int T1 = 1, T2 = 2, T3 = 3, T4 = 4, T5 = 5, T6 = 6, T7 = 7, T8 = 8, T9 = 9, T10 = 10;
  static final int T11 = 11, T12 = 12, T13 = 13, T14 = 14, T15 = 15, T16 = 16, T17 = 17, T18 = 18, T19 = 19, T20 = 20;

  abstract int yylex() throws IOException;

  abstract int yylength();

  abstract int start();

  abstract String position();

  static int bytes(String text, int end) {
    return text.substring(0, end).getBytes(StandardCharsets.UTF_8).length;
  }

  public static void main(String[] args) throws Exception {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = in.readLine()) != null; ) {
      String[] fields = line.split(" ", -1);
      String text = new String(HexFormat.of().parseHex(fields[1]), StandardCharsets.UTF_8);
      Harness lexer =
          (Harness) Class.forName(fields[0]).getDeclaredConstructor(Reader.class).newInstance(new StringReader(text));
      StringBuilder out = new StringBuilder(), positions = new StringBuilder();
      for (int kind; (kind = lexer.yylex()) != -1; ) {
        int start = lexer.start();
        out.append("T" + kind + " " + bytes(text, start) + " " + bytes(text, start + lexer.yylength()) + " ");
        positions.append(lexer.position() + " ");
      }
      System.out.println(out + "|" + positions);
    }
  }
}
