import com.sun.org.apache.xerces.internal.impl.xpath.regex.RegularExpression;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Answers for java.util.regex, or for the JDK's engine of XML Schema. src/judge.rs describes the lines. */
public class Judge {
    private static String allLetters;

    /** A word that can be read only so often, since backtracking may take exponential time. */
    private record Metered(String word, int[] reads) implements CharSequence {
        public char charAt(int index) {
            if (++reads[0] > 2_000_000) {
                throw new IllegalStateException("it gave up");
            }
            return word.charAt(index);
        }

        public int length() {
            return word.length();
        }

        public CharSequence subSequence(int start, int end) {
            return word.subSequence(start, end);
        }

        public String toString() {
            return word;
        }
    }

    public static void main(String[] arguments) {
        if (Runtime.version().feature() != 17) {
            throw new IllegalStateException("Java 17 is needed, and this is " + Runtime.version());
        }
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).lines().forEach(line -> {
            List<String> fields = Arrays.stream(line.split("\t", -1))
                    .map(field -> new String(HexFormat.of().parseHex(field), StandardCharsets.UTF_8))
                    .toList();
            try {
                System.out.println(answer(arguments[0].equals("xsd"), fields));
            } catch (RuntimeException | StackOverflowError error) {
                System.out.println("!" + error.toString().lines().findFirst().orElseThrow().replaceAll("[^ -~]", "?"));
            }
        });
    }

    private static String answer(boolean isSchema, List<String> fields) {
        String mode = fields.get(0), text = fields.get(1);
        // The place of a letter in this row is the bit of its constant in Pattern.
        int flags = fields.get(2).chars().map(flag -> 1 << "dixm?su?U".indexOf(flag)).sum();
        if (mode.equals("letters")) {
            return isSchema ? runs(new RegularExpression(text, "X")) : runs(Pattern.compile(text + "+", flags));
        }
        Predicate<String> matches;
        if (isSchema) {
            matches = new RegularExpression(text, "X")::matches;
        } else {
            Pattern pattern = Pattern.compile(text, flags);
            Predicate<Matcher> judge = mode.equals("search") ? Matcher::find : Matcher::matches;
            matches = word -> judge.test(pattern.matcher(new Metered(word, new int[1])));
        }
        StringBuilder verdicts = new StringBuilder();
        fields.stream().skip(3).forEach(word -> verdicts.append(matches.test(word) ? '1' : '0'));
        return verdicts.toString();
    }

    /** Only up to U+FFFF, since this engine's tables end there. */
    private static String runs(RegularExpression pattern) {
        return IntStream.range(0, 0x10000)
                .filter(code -> !Character.isSurrogate((char) code) && pattern.matches(Character.toString(code)))
                .mapToObj(code -> code + " " + code)
                .collect(Collectors.joining(" "));
    }

    private static String runs(Pattern pattern) {
        if (allLetters == null) {
            int[] codes = IntStream.concat(IntStream.range(0, 0xD800), IntStream.range(0xE000, 0x110000)).toArray();
            allLetters = new String(codes, 0, codes.length);
        }
        StringBuilder ends = new StringBuilder();
        for (Matcher run = pattern.matcher(allLetters); run.find(); ) {
            ends.append(allLetters.codePointAt(run.start()) + " " + allLetters.codePointBefore(run.end()) + " ");
        }
        return ends.toString();
    }
}
