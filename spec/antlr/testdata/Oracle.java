import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.*;
import org.antlr.v4.tool.*;

/**
 * Lexes files as ANTLR does, with its interpreter. It answers each line of its input with one line.
 *
 * <p>"grammar PATH" gets the token names in the order of their numbers, or "refused" and the reason.
 * "input PATH" gets "NAME@CHANNEL START END" for each token, in bytes, and "..." at the first error.
 */
public class Oracle {
  static LexerInterpreter lexer;
  static List<String> names;
  static int stalls;

  public static void main(String[] args) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try (var out = new PrintStream(new BufferedOutputStream(System.out), false, StandardCharsets.UTF_8)) {
      for (String line; (line = in.readLine()) != null; ) {
        String[] words = line.split(" ", 2);
        out.println(words[0].equals("grammar") ? load(words[1]) : lex(words[1]));
      }
    }
  }

  static String load(String path) {
    lexer = null;
    var errors = new ArrayList<String>();
    var tool = new Tool(new String[] {"-encoding", "UTF-8"});
    tool.addListener(new ANTLRToolListener() {
      public void info(String message) {}
      public void warning(ANTLRMessage message) {}
      public void error(ANTLRMessage message) { errors.add(message.line + ": " + message.getErrorType()); }
    });
    try {
      Grammar grammar = tool.loadGrammar(path);
      if (errors.isEmpty()) {
        start(grammar.isCombined() ? grammar.implicitLexer : grammar);
        return String.join(" ", names.subList(1, names.size()));
      }
    } catch (RuntimeException | StackOverflowError e) {
      errors.add(e.getClass().getName());
    }
    return "refused " + errors.get(0);
  }

  static void start(Grammar grammar) {
    names = grammar.typeToTokenList;
    lexer = grammar.createLexerInterpreter(CharStreams.fromString(""));
    lexer.removeErrorListeners();
    lexer.addErrorListener(new BaseErrorListener() {
      public void syntaxError(Recognizer<?, ?> r, Object symbol, int line, int col, String message, RecognitionException e) {
        throw new IllegalStateException(message);
      }
    });
    // ANTLR goes on for ever at a rule that matches the empty string.
    var dfa = lexer.getInterpreter().decisionToDFA;
    lexer.setInterpreter(new LexerATNSimulator(lexer, lexer.getATN(), dfa, new PredictionContextCache()) {
      public int match(CharStream input, int mode) {
        int start = input.index(), type = super.match(input, mode);
        stalls = input.index() > start ? 0 : stalls + 1;
        if (stalls > 100) throw new IllegalStateException("stalled");
        return type;
      }
    });
  }

  static String lex(String path) throws IOException {
    if (lexer == null) return "...";
    String text = Files.readString(Path.of(path));
    int[] offsets = text.codePoints().map(c -> c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4).toArray();
    offsets = Arrays.copyOf(offsets, offsets.length + 1);
    for (int i = 0, sum = 0; i < offsets.length; i++) {
      sum += offsets[i];
      offsets[i] = sum - offsets[i];
    }
    var answer = new StringBuilder();
    lexer.setInputStream(CharStreams.fromString(text));
    stalls = 0;
    int progress = 0;
    try {
      for (Token t; (t = lexer.nextToken()).getType() != Token.EOF; ) {
        answer.append(names.get(t.getType())).append('@').append(t.getChannel()).append(' ');
        answer.append(offsets[t.getStartIndex()]).append(' ').append(offsets[t.getStopIndex() + 1]).append(' ');
        if (stalls == 0) progress = answer.length();
      }
    } catch (IllegalStateException | EmptyStackException | StackOverflowError e) {
      return answer.substring(0, progress) + "...";
    }
    return answer.toString();
  }
}
