// lib/s3-client.js. It is large, so only a command that is given a bucket loads it.
export {
  DeleteObjectCommand,
  GetObjectCommand,
  paginateListObjectsV2,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
