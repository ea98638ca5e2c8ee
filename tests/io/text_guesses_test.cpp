// Tests tables whose columns or numbers are easy to misread, and the hints that they get.

#include "io/reading.hpp"

namespace test {
namespace {

using namespace stillpoint;

TEST(TextGuesses, SurveyPointsAreOfferedBothOrders) {
    const std::string numbered = "1,4830002.454,512044.938,244.982,EP\n2,4.5,5.5,6.5,TOP BANK\n";
    EXPECT_ERROR(read(numbered), InvalidFile, "id,x,y,z,_ (number, easting, northing)",
                 "id,y,x,z,_ (number, northing, easting)");
    EXPECT_EQ(read(numbered, {.columns = {"id", "y", "x", "z", "_"}}).positions.at(0),
              glm::dvec3(512044.938, 4830002.454, 244.982));
    EXPECT_ERROR(read("A,1,4.5,5.5,6.5,9\nB,2,4.5,5.5,6.5,9"), InvalidFile, "_,id,y,x,z,column6");

    ReadReport report;
    EXPECT_EQ(read("GS1,1.5,2.5,3.5,EP", {}, &report).positions, (Points{{1.5, 2.5, 3.5}}));
    EXPECT_TRUE(mentions(report.notes.at(0), {"x (easting), then y", "--columns _,y,x,z,_"}));
}

TEST(TextGuesses, ProseAboutCoordinatesIsNoHeader) {
    for (const std::string comment :
         {"# x and y", "# x y coordinates", "% x vs y", "// x, y and z", "# x y in metres",
          "# local x y", "# Exported x y z", "# x = 5, y = 7", "# y is up x",
          "# converted from lat lon to UTM"}) {
        EXPECT_NO_THROW(EXPECT_EQ(read(comment + "\n1 2 3").positions, (Points{{1, 2, 3}})))
            << comment;
    }
    for (const std::string comment : {"# lat and lon", "# Exported y x z", "# y x and z"})
        EXPECT_EQ(read(comment + "\n1 2 3").positions, (Points{{2, 1, 3}})) << comment;
    EXPECT_EQ(read("# x and y\n1 2 3 4 5 6").colors, (Palette{{4, 5, 6}}));
    EXPECT_EQ(read("# time x y\n1 2 3").positions, (Points{{2, 3, 0}}));
}

TEST(TextGuesses, CoordinateNamesMayShareAQualifier) {
    for (const std::string header :
         {"# SHOT TIME LONGITUDE_LOW LATITUDE_LOW ELEVATION_LOW", "a lat_err gps_lon gps_lat alt",
          "a b decimalLongitude decimalLatitude elevation", "a b Easting_1 Northing_1 Height_1"}) {
        EXPECT_EQ(read(header + "\n101 5.1 20.51 60.11 310.2").positions,
                  (Points{{20.51, 60.11, 310.2}}))
            << header;
    }
    ReadReport report;
    EXPECT_EQ(read("lat_b,lon_a,lon_b,lat_a,alt_a\n1,2,3,4,5", {}, &report).positions,
              (Points{{2, 4, 5}}));
    EXPECT_TRUE(mentions(report.notes.at(0), {"several positions", "lon_a"}));
    EXPECT_ERROR(read("lon_error,lat_error\n1,2"), InvalidFile, "no column named");
}

TEST(TextGuesses, ThousandsFollowTheDecimalMarkOfTheFile) {
    for (const char* text : {"x,y,i\n\"512,158.435\",1,10\n1,2,\"2,922\"",
                             "x,y,i\n0.5,1,10\n1,2,\"2,922\"", "x;y;i\n1.158,4;1;10\n1;2;2.922"}) {
        EXPECT_EQ(read(text).attributes.at(0).values, (Numbers{10, 2922})) << text;
    }
    EXPECT_ERROR(read("x\ty\n0.5\t1,125\n1.5\t2,922"), InvalidFile, ":2:", "--decimal point if");
}

TEST(TextGuesses, LabelsDoNotHideDecimalCommas) {
    for (const char* text : {"P1, 1,5, 2,5", "1,5, 2,5, oak", "P1, 1,5, 2,5\nP2, 3,5, 4,5"})
        EXPECT_ERROR(read(text), InvalidFile, ":1:", "could mark decimals") << text;
    EXPECT_EQ(read("P1,1, 5, 2").positions, (Points{{1, 5, 2}}));
    EXPECT_EQ(read("P1, 1,5, 2\nP2, 1.5,5, 2").positions, (Points{{1, 5, 2}, {1.5, 5, 2}}));
}

TEST(TextGuesses, ATrailingDelimiterShiftsNoColumn) {
    EXPECT_EQ(read("x,y,z,\n\"1\",2,3,\n").positions, (Points{{1, 2, 3}}));
}

TEST(TextGuesses, PtsWithAMissingOrLowCount) {
    const std::string row = "0.161 1.017 2.014 24 70 170 60\n";
    ReadReport report;
    const PointCloud cloud = read_points(Scratch().write("a.PTS", row), {}, &report);
    EXPECT_EQ(cloud.colors, (Palette{{70, 170, 60}}));
    EXPECT_EQ(cloud.findAttribute("intensity")->values, Numbers{24});
    EXPECT_TRUE(mentions(report.notes.at(0), {"as in PTS", "x,y,z,r,g,b,column7"}));
    EXPECT_ERROR(read(row), InvalidFile, "x,y,z,intensity,r,g,b or x,y,z,r,g,b,column7");
    EXPECT_ERROR(read("1\n" + row + row), InvalidFile, ":1:", "lower than the number of rows");
}

}  // namespace
}  // namespace test
