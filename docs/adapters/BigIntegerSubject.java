import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Java's BigInteger behind the protocol: {@code porism audit -- java BigIntegerSubject.java}. */
public class BigIntegerSubject {
    static final String OPS =
        "add,sub,mul,square,cmp,shl,shr,div_trunc,gcd,pow,isqrt,pow_mod,inv_mod,is_prime,to_radix,from_radix,"
            + "neg,abs,and,or,xor,not,bit,bit_length,count_ones,trailing_zeros,to_f64,to_f32,from_f64,next_prime,"
            + "to_signed_bytes_be,from_signed_bytes_be,from_bytes_be";

    static byte[] bytes(String[] words) {
        byte[] bytes = new byte[words.length - 1];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) Integer.parseInt(words[i + 1]);
        return bytes;
    }

    static Object spelt(byte[] bytes) {
        StringBuilder words = new StringBuilder();
        for (byte each : bytes) words.append(Byte.toUnsignedInt(each)).append(' ');
        return words;
    }

    static Object spelt(double x) {
        return Double.isInfinite(x) ? "none" : new BigDecimal(x).toBigIntegerExact();
    }

    static Object answer(String[] words) {
        String op = words[0];
        if (op.equals("hello")) return "ops=" + OPS;
        if (op.equals("from_radix")) return new BigInteger(words[1], Integer.parseInt(words[2]));
        BigInteger a = new BigInteger(words[1]);
        BigInteger b = words.length > 2 ? new BigInteger(words[2]) : null;
        return switch (op) {
            case "add" -> a.add(b);
            case "sub" -> a.subtract(b);
            case "mul" -> a.multiply(b);
            case "square" -> a.multiply(a);
            case "cmp" -> a.compareTo(b);
            case "shl" -> a.shiftLeft(b.intValueExact());
            case "shr" -> a.shiftRight(b.intValueExact());
            case "div_trunc" -> {
                BigInteger[] qr = a.divideAndRemainder(b);
                yield qr[0] + " " + qr[1];
            }
            case "gcd" -> a.gcd(b);
            case "pow" -> a.pow(b.intValueExact());
            case "isqrt" -> a.sqrt();
            case "pow_mod" -> a.modPow(b, new BigInteger(words[3]));
            case "inv_mod" -> a.modInverse(b); // Throws where there is none, which counts as `none`.
            case "is_prime" -> a.isProbablePrime(100) ? 1 : 0;
            case "to_radix" -> a.toString(b.intValueExact());
            case "neg" -> a.negate();
            case "abs" -> a.abs();
            case "and" -> a.and(b);
            case "or" -> a.or(b);
            case "xor" -> a.xor(b);
            case "not" -> a.not();
            case "bit" -> a.testBit(b.intValueExact()) ? 1 : 0;
            case "bit_length" -> a.bitLength();
            case "count_ones" -> a.bitCount();
            case "trailing_zeros" -> a.getLowestSetBit();
            case "to_f64" -> spelt(a.doubleValue());
            case "to_f32" -> spelt(a.floatValue());
            case "from_f64" -> spelt(Double.parseDouble(words[1]));
            case "next_prime" -> a.nextProbablePrime();
            case "to_signed_bytes_be" -> spelt(a.toByteArray());
            case "from_signed_bytes_be" -> new BigInteger(bytes(words));
            case "from_bytes_be" -> new BigInteger(1, bytes(words));
            default -> throw new UnsupportedOperationException(op);
        };
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = requests.readLine()) != null; ) {
            try {
                System.out.println(answer(line.split(" ")));
            } catch (RuntimeException error) {
                System.out.println("error " + error);
            }
            System.out.flush(); // Porism is waiting for this line.
        }
    }
}
