/** The annotations by which JUnit and its extensions find a test, with or without their package. */
export const TEST_ANNOTATION =
  /(^|\.)(Test|ParameterizedTest|RepeatedTest|TestFactory|TestTemplate|RetryingTest|CartesianTest|Theory)$/;
