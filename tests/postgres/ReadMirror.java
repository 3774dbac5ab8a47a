import java.sql.DriverManager;

/** Prints a table's columns and key as a BI tool discovers them, and then a query's first value. */
public class ReadMirror {
    public static void main(String[] arguments) throws Exception {
        try (var connection = DriverManager.getConnection(arguments[0], "postgres", System.getenv("PGPASSWORD"))) {
            var columns = connection.getMetaData().getColumns(null, "marts", arguments[1], "%");
            while (columns.next()) {
                System.out.printf("column %s %s(%d,%d) %s%n", columns.getString("COLUMN_NAME"),
                    columns.getString("TYPE_NAME"), columns.getInt("COLUMN_SIZE"), columns.getInt("DECIMAL_DIGITS"),
                    columns.getString("REMARKS") == null ? "bare" : "described");
            }
            var key = connection.getMetaData().getPrimaryKeys(null, "marts", arguments[1]);
            while (key.next()) {
                System.out.println("key " + key.getString("COLUMN_NAME"));
            }
            var result = connection.createStatement().executeQuery(arguments[2]);
            result.next();
            System.out.println("value " + result.getBigDecimal(1).toPlainString());
        }
    }
}
